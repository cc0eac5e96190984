//! A request as it would be spelled out.

use coap_message::{MessageOption, ReadableMessage, WithSortedOptions};

use super::splice::{ExpandedOption, ExpandedOptions, Splice};
use crate::option::{PROXY_URI, URI_PATH};
use crate::server::{self, Refusal};
use crate::{Abbrev, Lookup};

const PROXY_URI_CAPACITY: usize = 256;

/// A view of a request, with its Uri-Path-Abbrev shown as Uri-Path or within its Proxy-Uri.
///
/// It allocates nothing, and has room for a Proxy-Uri of 256 bytes once expanded.
#[derive(Debug)]
pub struct Expanded<'m, M> {
    view: View<'m, M>,
    proxy_uri: Option<([u8; PROXY_URI_CAPACITY], usize)>,
}

impl<'m, M: ReadableMessage> Expanded<'m, M> {
    /// The view of `message`, or a refusal, which renders as its 4.02 response.
    pub fn new(message: &'m M, table: impl Lookup) -> Result<Self, Refusal> {
        let (view, for_proxy_uri) = View::new(message, table)?;
        let mut expanded = Self { view, proxy_uri: None };
        if let Some(abbrev) = for_proxy_uri {
            let (buf, len) = expanded.proxy_uri.insert(([0; PROXY_URI_CAPACITY], 0));
            *len = write_proxy_uri(message, abbrev, buf)?.len();
        }
        Ok(expanded)
    }

    fn splice(&self) -> Splice<'_> {
        let proxy_uri = self.proxy_uri.as_ref().and_then(|(buf, len)| buf.get(..*len));
        proxy_uri.map_or_else(|| self.view.splice.clone(), Splice::proxy_uri)
    }
}

/// [`Expanded`] without its buffer, which the usual request does not need.
#[derive(Debug)]
pub(crate) struct View<'m, M> {
    message: &'m M,
    splice: Splice<'m>,
}

impl<'m, M: ReadableMessage> View<'m, M> {
    /// Shows `message` spelled out to `read`. Only a Proxy-Uri puts a buffer on the stack.
    #[cfg(feature = "coap-handler")]
    pub(crate) fn with<R>(
        message: &'m M,
        table: impl Lookup,
        read: impl FnOnce(&View<'_, M>) -> R,
    ) -> Result<R, Refusal> {
        match Self::new(message, table)? {
            (view, None) => Ok(read(&view)),
            (_, Some(abbrev)) => Self::with_proxy_uri(message, abbrev, read),
        }
    }

    #[cfg(feature = "coap-handler")]
    #[inline(never)]
    fn with_proxy_uri<R>(
        message: &M,
        abbrev: Abbrev,
        read: impl FnOnce(&View<'_, M>) -> R,
    ) -> Result<R, Refusal> {
        let mut buf = [0; PROXY_URI_CAPACITY];
        let splice = Splice::proxy_uri(write_proxy_uri(message, abbrev, &mut buf)?);
        Ok(read(&View { message, splice }))
    }

    /// For a server that is no proxy: the path is in Uri-Path options and nowhere else.
    #[cfg(feature = "coapcore")]
    pub(crate) fn at_origin(message: &'m M, table: impl Lookup) -> Result<Self, server::PathError> {
        let mut path_at = 0;
        let abbrev = server::check_at_origin(counting(message, &mut path_at), table)?;
        Ok(Self { message, splice: Splice::uri_path(abbrev, path_at) })
    }

    /// The view, and the abbreviation if it must go into a Proxy-Uri instead.
    fn new(message: &'m M, table: impl Lookup) -> Result<(Self, Option<Abbrev>), Refusal> {
        let (mut path_at, mut has_proxy_uri) = (0, false);
        let options = counting(message, &mut path_at);
        let options = options.inspect(|&(number, _)| has_proxy_uri |= number == PROXY_URI);
        let abbrev = match server::check(options, table) {
            // Whatever the code, a reader would not get to the end of such options.
            Err(Refusal::Unreadable) => return Err(Refusal::Unreadable),
            checked if server::is_request(message.code().into()) => checked?,
            _ => None,
        };
        let view = Self { message, splice: Splice::uri_path(abbrev, path_at) };
        Ok((view, abbrev.filter(|_| has_proxy_uri)))
    }
}

/// The options of `message`. Reading them counts those that go before the path.
fn counting<'m>(
    message: &'m impl ReadableMessage,
    path_at: &'m mut usize,
) -> impl Iterator<Item = (u16, impl AsRef<[u8]>)> {
    super::options(message).inspect(|&(number, _)| *path_at += usize::from(number < URI_PATH))
}

fn write_proxy_uri<'b>(
    message: &impl ReadableMessage,
    abbrev: Abbrev,
    buf: &'b mut [u8],
) -> Result<&'b [u8], Refusal> {
    let uri = message.options().find(|option| option.number() == PROXY_URI);
    let pieces = uri.as_ref().and_then(|uri| server::expand_proxy_uri(uri.value(), abbrev));
    let mut bytes = pieces.into_iter().flatten().flatten();
    let len = buf.iter_mut().zip(&mut bytes).map(|(slot, byte)| *slot = *byte).count();
    buf.get(..len).filter(|_| bytes.next().is_none()).ok_or(Refusal::ProxyUriTooLong)
}

macro_rules! readable {
    ($name:ident, |$this:ident| $message:expr, $splice:expr) => {
        impl<M: ReadableMessage> ReadableMessage for $name<'_, M> {
            type Code = M::Code;
            type MessageOption<'a>
                = ExpandedOption<'a, M::MessageOption<'a>>
            where
                Self: 'a;
            type OptionsIter<'a>
                = ExpandedOptions<'a, M::OptionsIter<'a>>
            where
                Self: 'a;

            fn code(&$this) -> Self::Code {
                $message.code()
            }

            fn payload(&$this) -> &[u8] {
                $message.payload()
            }

            fn options(&$this) -> Self::OptionsIter<'_> {
                $splice.onto($message.options())
            }
        }

        impl<M: WithSortedOptions> WithSortedOptions for $name<'_, M> {}
    };
}

readable!(View, |self| self.message, self.splice.clone());
readable!(Expanded, |self| self.view.message, self.splice());
