//! The three ways to read a response.

use coap_message::ReadableMessage;
use coap_request::Stack;

/// Reads a response of any stack, options included. A closure cannot be generic like this.
///
/// ```
/// use coap_message::{MessageOption, ReadableMessage};
/// use coap_path_abbrev::adapters::coap_request::{PathRequest, ReadResponse};
/// use coap_path_abbrev::client::{Peer, Support};
/// use coap_path_abbrev::{option, path};
///
/// struct ContentFormat;
///
/// impl ReadResponse for ContentFormat {
///     type Output = Option<u32>;
///
///     fn read(&mut self, response: &impl ReadableMessage) -> Option<u32> {
///         option::decode(response.options().find(|option| option.number() == 12)?.value())
///     }
/// }
///
/// async fn format(stack: &mut impl coap_request::Stack, peer: &mut Peer) -> Option<u32> {
///     let request = PathRequest::new(1, path!("/.well-known/core"));
///     request.fetch_with(stack, Support::Likely, peer, ContentFormat).await.ok()?
/// }
/// ```
pub trait ReadResponse {
    /// What it makes of the response.
    type Output;

    /// Called once, with the final response.
    fn read(&mut self, response: &impl ReadableMessage) -> Self::Output;
}

pub(super) struct CodeAndPayload<F>(pub(super) F);

impl<O, F: FnMut(u8, &[u8]) -> O> ReadResponse for CodeAndPayload<F> {
    type Output = O;

    fn read(&mut self, response: &impl ReadableMessage) -> O {
        (self.0)(response.code().into(), response.payload())
    }
}

pub(super) trait Process<S: Stack> {
    type Output;

    fn process(&mut self, response: &S::ResponseMessage<'_>) -> Self::Output;
}

pub(super) struct AnyMessage<R>(pub(super) R);

impl<S: Stack, R: ReadResponse> Process<S> for AnyMessage<R> {
    type Output = R::Output;

    fn process(&mut self, response: &S::ResponseMessage<'_>) -> R::Output {
        self.0.read(response)
    }
}

pub(super) struct OwnMessage<F>(pub(super) F);

impl<S: Stack, O, F: FnMut(&S::ResponseMessage<'_>) -> O> Process<S> for OwnMessage<F> {
    type Output = O;

    fn process(&mut self, response: &S::ResponseMessage<'_>) -> O {
        (self.0)(response)
    }
}
