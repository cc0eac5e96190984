//! A wrapper's own error, or its handler's.

use core::fmt::Debug;

use coap_message::{MinimalWritableMessage, error::RenderableOnMinimal};

use crate::server::PathError;

/// Why a wrapper did not serve a request. Renders as the response.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RequestError<W, H> {
    /// The wrapper refused it.
    Wrapper(W),
    /// The wrapped handler did.
    Handler(H),
    /// The request has no one path that the wrapper could show to the handler.
    Path(PathError),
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
            Self::Path(error) => error.render(message).map_err(|_| RequestError::Path(error)),
        }
    }
}
