//! Uri-Path-Abbrev for a handler tree.

use coap_handler::{Handler, Reporting};
use coap_message::ReadableMessage;

use super::RequestError;
use crate::{Lookup, adapters::coap_message::View, server::Refusal};

/// A handler tree that sees every request spelled out.
///
/// Put it outside `.with_wkc()`, and outside every access check. It puts a buffer of 256 bytes on the
/// stack only for a request with Proxy-Uri.
///
/// **Never put it inside `coapcore`, and so never pass it to Ariel OS's `coap_run`.** `coapcore`
/// would judge each abbreviated request as one to `/`. If a client may read `/`, it could then read a
/// forbidden resource. Use the `coapcore` adapter there, as [the manual] describes.
///
/// [the manual]: crate::manual::stacks#ariel-os
#[derive(Debug, Clone)]
pub struct Expanding<H, T> {
    handler: H,
    table: T,
}

impl<H: Handler, T: Lookup> Expanding<H, T> {
    /// Wraps `handler`.
    pub const fn new(handler: H, table: T) -> Self {
        Self { handler, table }
    }
}

impl<H: Handler, T: Lookup> Handler for Expanding<H, T> {
    type ExtractRequestError = RequestError<Refusal, H::ExtractRequestError>;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<Self::RequestData, Self::ExtractRequestError> {
        let extracted =
            View::with(request, self.table, |view| self.handler.extract_request_data(view));
        extracted.map_err(RequestError::Wrapper)?.map_err(RequestError::Handler)
    }

    pass_on_responses!();
}

impl<H: Reporting, T> Reporting for Expanding<H, T> {
    pass_on_reports!();
}
