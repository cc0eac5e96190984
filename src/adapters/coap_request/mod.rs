//! The adapter for clients on [`coap_request`] 0.2.
//!
//! A [`PathRequest`] abbreviates its path, and is sent again with ordinary Uri-Path options if the
//! server refuses that. To name the crate in your own code, run `cargo add coap-request@0.2.0-alpha.2`.
//! Without the version, Cargo picks 0.1.
//!
//! ```
//! use coap_path_abbrev::client::{Peer, Support};
//! use coap_path_abbrev::{adapters::coap_request::PathRequest, path};
//! # use {coap_lite::Packet, core::convert::Infallible};
//! # /// Answers option 13 with 4.02, and anything else with 2.05.
//! # struct OldServer;
//! # impl coap_request::Stack for OldServer {
//! #     type RequestUnionError = Infallible;
//! #     type RequestMessage<'a> = Packet;
//! #     type ResponseMessage<'a> = Packet;
//! #     type TransportError = Infallible;
//! #     async fn request<R: coap_request::Request<Self>>(&mut self, mut request: R) -> Result<R::Output, Infallible> {
//! #         let mut packet = Packet::new();
//! #         let carry = request.build_request(&mut packet).await?;
//! #         packet.header.set_code(packet.get_option(13.into()).map_or("2.05", |_| "4.02"));
//! #         Ok(request.process_response(&packet, carry).await)
//! #     }
//! # }
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() {
//!
//! // This stack's server lacks the option, so the request falls back.
//! let (mut stack, mut peer) = (OldServer, Peer::new());
//! let request = PathRequest::new(1, path!("/.well-known/core"));
//! let code = request.fetch(&mut stack, Support::Likely, &mut peer, |code, _payload| code).await;
//! assert_eq!(code, Ok(0x45));
//! # }
//! ```
//!
//! To read the response's options too, pass a [`ReadResponse`] to [`PathRequest::fetch_with`].

mod response;

pub use response::ReadResponse;

use coap_message::{Code, MinimalWritableMessage, ReadableMessage};
use coap_request::{Request, Stack};

use super::coap_message::write_options;
use crate::Path;
use crate::client::{Delivery, Exchange, Next, Outcome, Peer, Support};
use response::{AnyMessage, CodeAndPayload, OwnMessage, Process};

/// A request to a [`Path`], which falls back to Uri-Path options if the abbreviation fails.
///
/// It takes no table, because the `Path` holds its abbreviation. For a path of your own, pass
/// `path!("/x" in TABLE)`.
///
/// A [`Stack`] shows neither a Reset nor a time-out, so only a response can cause a fallback. Use a
/// stack that sends reliably. [`Peer::start`] lists the options, such as Block1, beside which the path
/// is abbreviated only with [`Support::Known`]. Observe is not among them, so for a request with that
/// option, pass [`Support::Unknown`] unless support is `Known`.
#[derive(Debug, Clone, Copy)]
pub struct PathRequest<'a> {
    code: u8,
    path: Path,
    options: &'a [(u16, &'a [u8])],
    payload: &'a [u8],
}

impl<'a> PathRequest<'a> {
    /// A request with this method code, such as 1 for GET.
    #[must_use]
    pub const fn new(code: u8, path: Path) -> Self {
        Self { code, path, options: &[], payload: &[] }
    }

    /// Sets the other options, which are sorted by number.
    #[must_use]
    pub const fn with_options(self, options: &'a [(u16, &'a [u8])]) -> Self {
        Self { options, ..self }
    }

    /// Sets the payload.
    #[must_use]
    pub const fn with_payload(self, payload: &'a [u8]) -> Self {
        Self { payload, ..self }
    }

    /// Sends the request as `support` and `peer` direct, and hands the final response's code and
    /// payload to `process`.
    pub async fn fetch<S: Stack, O, const N: usize>(
        &self,
        stack: &mut S,
        support: Support,
        peer: &mut Peer<N>,
        process: impl FnMut(u8, &[u8]) -> O,
    ) -> Result<O, S::TransportError> {
        self.fetch_with(stack, support, peer, CodeAndPayload(process)).await
    }

    /// Like [`fetch`](Self::fetch), and hands the whole response to `reader`.
    pub async fn fetch_with<S: Stack, R: ReadResponse, const N: usize>(
        &self,
        stack: &mut S,
        support: Support,
        peer: &mut Peer<N>,
        reader: R,
    ) -> Result<R::Output, S::TransportError> {
        self.run(stack, support, peer, AnyMessage(reader)).await
    }

    /// Like [`fetch`](Self::fetch), and hands the stack's own response type to `process`.
    ///
    /// It compiles only for a stack that is `'static`, which `embedded-nal-coap`'s is not.
    pub async fn send<S: Stack, O, const N: usize>(
        &self,
        stack: &mut S,
        support: Support,
        peer: &mut Peer<N>,
        process: impl FnMut(&S::ResponseMessage<'_>) -> O,
    ) -> Result<O, S::TransportError> {
        self.run(stack, support, peer, OwnMessage(process)).await
    }

    async fn run<S: Stack, P: Process<S>, const N: usize>(
        &self,
        stack: &mut S,
        support: Support,
        peer: &mut Peer<N>,
        mut process: P,
    ) -> Result<P::Output, S::TransportError> {
        let numbers = self.options.iter().map(|&(number, _)| number);
        let exchange = &mut peer.start(self.path.abbrev(), support, Delivery::Confirmable, numbers);
        loop {
            let attempt = Attempt { request: self, exchange, peer, process: &mut process };
            if let Some(output) = stack.request(attempt).await? {
                return Ok(output);
            }
        }
    }
}

struct Attempt<'a, P, const N: usize> {
    request: &'a PathRequest<'a>,
    exchange: &'a mut Exchange,
    peer: &'a mut Peer<N>,
    process: &'a mut P,
}

impl<S: Stack, P: Process<S>, const N: usize> Request<S> for Attempt<'_, P, N> {
    type Output = Option<P::Output>;
    type Carry = ();

    async fn build_request(
        &mut self,
        message: &mut S::RequestMessage<'_>,
    ) -> Result<(), S::RequestUnionError> {
        let PathRequest { code, path, options, payload } = self.request;
        message.set_code(Code::new(*code).map_err(S::RequestMessage::convert_code_error)?);
        write_options(message, path, self.exchange.form(), options.iter().copied())?;
        message.set_payload(payload).map_err(S::RequestMessage::convert_set_payload_error)
    }

    async fn process_response(
        &mut self,
        response: &S::ResponseMessage<'_>,
        (): (),
    ) -> Self::Output {
        let next = self.peer.handle(self.exchange, Outcome::Response(response.code().into()));
        (next == Next::Deliver).then(|| self.process.process(response))
    }
}
