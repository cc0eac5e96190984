//! A handler tree as a proxy for itself.

use core::iter::Filter;

use coap_handler::{Handler, Reporting};
use coap_message::{MessageOption, ReadableMessage};

use super::RequestError;
use crate::adapters::coap_message::options;
use crate::transport::{NotOurOrigin, PROXY_SCHEME, SameHostProxy, URI_HOST, URI_PORT};

/// A handler tree that also serves proxy requests for its own origins, and answers others with
/// 5.05. Put it outside `.with_wkc()`.
///
/// All origins share the tree, so it never sees Proxy-Scheme, Uri-Host or Uri-Port.
#[derive(Debug, Clone)]
pub struct SameHost<'a, H> {
    handler: H,
    proxy: SameHostProxy<'a>,
}

impl<'a, H: Handler> SameHost<'a, H> {
    /// Wraps `handler`.
    pub const fn new(handler: H, proxy: SameHostProxy<'a>) -> Self {
        Self { handler, proxy }
    }
}

impl<H: Handler> Handler for SameHost<'_, H> {
    type ExtractRequestError = RequestError<NotOurOrigin, H::ExtractRequestError>;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<Self::RequestData, Self::ExtractRequestError> {
        self.proxy.check(options(request)).map_err(RequestError::Wrapper)?;
        self.handler.extract_request_data(&WithoutOrigin(request)).map_err(RequestError::Handler)
    }

    pass_on_responses!();
}

impl<H: Reporting> Reporting for SameHost<'_, H> {
    pass_on_reports!();
}

struct WithoutOrigin<'m, M>(&'m M);

impl<M: ReadableMessage> ReadableMessage for WithoutOrigin<'_, M> {
    type Code = M::Code;
    type MessageOption<'a>
        = M::MessageOption<'a>
    where
        Self: 'a;
    type OptionsIter<'a>
        = Filter<M::OptionsIter<'a>, fn(&M::MessageOption<'a>) -> bool>
    where
        Self: 'a;

    fn code(&self) -> Self::Code {
        self.0.code()
    }

    fn payload(&self) -> &[u8] {
        self.0.payload()
    }

    fn options(&self) -> Self::OptionsIter<'_> {
        self.0
            .options()
            .filter(|option| !matches!(option.number(), URI_HOST | URI_PORT | PROXY_SCHEME))
    }
}
