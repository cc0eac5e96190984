//! Writing paths and error responses into messages.

use core::fmt::Debug;

use coap_message::{Code, MinimalWritableMessage, OptionNumber, error::RenderableOnMinimal};

use crate::server::{BAD_OPTION, PROXYING_NOT_SUPPORTED, PathError, Refusal};
use crate::{Form, Path, option};

/// Writes `path` and a request's `others` options, which are sorted, in option order.
///
/// The order depends on the form: Content-Format follows Uri-Path but precedes Uri-Path-Abbrev.
pub fn write_options<'a, M: MinimalWritableMessage>(
    message: &mut M,
    path: &Path,
    form: Form,
    others: impl IntoIterator<Item = (u16, &'a [u8])>,
) -> Result<(), M::UnionError> {
    for (number, value) in option::merge(path.options(form), option::shorten(others)) {
        message.add_option(M::OptionNumber::new(number)?, value)?;
    }
    Ok(())
}

macro_rules! render_as {
    ($error:ty, |$this:ident| $code:expr) => {
        impl RenderableOnMinimal for $error {
            type Error<E: RenderableOnMinimal + Debug> = E;

            fn render<M: MinimalWritableMessage>(
                $this,
                message: &mut M,
            ) -> Result<(), M::UnionError> {
                message.set_code(M::Code::new($code)?);
                Ok(())
            }
        }
    };
}

render_as!(Refusal, |self| BAD_OPTION);
render_as!(PathError, |self| match self {
    PathError::ProxyUri | PathError::ProxyCri => PROXYING_NOT_SUPPORTED,
    _ => BAD_OPTION,
});
#[cfg(feature = "transport")]
render_as!(crate::transport::NotOurOrigin, |self| PROXYING_NOT_SUPPORTED);
