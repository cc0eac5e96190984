//! A handler tree as a proxy for itself.

use core::str;

use coap_handler::{Handler, Reporting};
use coap_message::ReadableMessage;

use super::{RequestError, local::Local};
use crate::adapters::coap_message::options;
use crate::option::{MAX_PROXY_URI_LEN, PROXY_URI, URI_PATH};
use crate::server::PathError;
use crate::transport::{NotOurOrigin, SameHostProxy, Uri};

/// A handler tree that also serves proxy requests for its own origins, and answers others with
/// 5.05. Put it outside `.with_wkc()`, and outside every access check.
///
/// The [`SameHostProxy`] must list **every name of the server**, by address and by host name. A
/// client that knows the server by any other name gets 5.05.
///
/// All origins share the tree, so it sees no option that names one. A Proxy-Uri reaches it as
/// Uri-Path and Uri-Query, which takes 1 KiB of stack. One beside Uri-Path gets 4.02.
#[derive(Debug, Clone)]
pub struct SameHost<'a, H> {
    handler: H,
    proxy: SameHostProxy<'a>,
}

type Extracted<H> = Result<
    <H as Handler>::RequestData,
    RequestError<NotOurOrigin, <H as Handler>::ExtractRequestError>,
>;

impl<'a, H: Handler> SameHost<'a, H> {
    /// Wraps `handler`.
    pub const fn new(handler: H, proxy: SameHostProxy<'a>) -> Self {
        Self { handler, proxy }
    }

    fn extract<M: ReadableMessage>(&mut self, request: &Local<'_, M>) -> Extracted<H> {
        self.handler.extract_request_data(request).map_err(RequestError::Handler)
    }

    /// Not inlined, so that no other request has the buffer on its stack.
    #[inline(never)]
    fn extract_by_uri<M: ReadableMessage>(&mut self, request: &M, uri: &[u8]) -> Extracted<H> {
        if options(request).any(|(number, _)| number == URI_PATH) {
            return Err(RequestError::Path(PathError::TwoPaths));
        }
        let mut buf = [0; MAX_PROXY_URI_LEN];
        let uri = str::from_utf8(uri).ok().and_then(|uri| Uri::parse(uri).ok());
        let parts = uri.and_then(|uri| uri.options(&mut buf).ok());
        let parts = parts.ok_or(RequestError::Path(PathError::InvalidProxyUri))?;
        self.extract(&Local::new(request, Some(&|position| parts.clone().nth(position))))
    }
}

impl<H: Handler> Handler for SameHost<'_, H> {
    type ExtractRequestError = RequestError<NotOurOrigin, H::ExtractRequestError>;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<Self::RequestData, Self::ExtractRequestError> {
        self.proxy.check(options(request)).map_err(RequestError::Wrapper)?;
        match options(request).find(|&(number, _)| number == PROXY_URI) {
            Some((_, uri)) => self.extract_by_uri(request, uri.as_ref()),
            None => self.extract(&Local::new(request, None)),
        }
    }

    pass_on_responses!();
}

impl<H: Reporting> Reporting for SameHost<'_, H> {
    pass_on_reports!();
}
