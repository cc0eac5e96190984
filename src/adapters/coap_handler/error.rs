//! A wrapper's own error, or its handler's.

use core::fmt::Debug;

use coap_message::{MinimalWritableMessage, error::RenderableOnMinimal};

/// Why a wrapper did not serve a request. Renders as the response.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RequestError<W, H> {
    /// The wrapper refused it.
    Wrapper(W),
    /// The wrapped handler did.
    Handler(H),
}

impl<W: RenderableOnMinimal, H: RenderableOnMinimal> RenderableOnMinimal for RequestError<W, H> {
    type Error<E: RenderableOnMinimal + Debug> = RequestError<W::Error<E>, H::Error<E>>;

    fn render<M: MinimalWritableMessage>(
        self,
        message: &mut M,
    ) -> Result<(), Self::Error<M::UnionError>> {
        match self {
            Self::Wrapper(error) => error.render(message).map_err(RequestError::Wrapper),
            Self::Handler(error) => error.render(message).map_err(RequestError::Handler),
        }
    }
}
