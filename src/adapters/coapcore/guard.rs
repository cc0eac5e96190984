//! What a scope and the inner handler get to see of a request.
//!
//! A scope can only say yes or no, and its no is a 4.01. So it waves through a request that
//! [`View::at_origin`] refuses, and the [`Guard`] behind it, which calls the same function, answers
//! 4.02 or 5.05. That takes no state between the two.

use coap_handler::Handler;
use coap_message::ReadableMessage;
use coapcore::scope::Scope;

use crate::Lookup;
use crate::adapters::coap_handler::{RequestError, pass_on_responses};
use crate::adapters::coap_message::View;
use crate::server::PathError;

/// Sound only with a [`Guard`] for the same `table` around the inner handler.
pub(super) fn may_pass(
    scope: &impl Scope,
    request: &impl ReadableMessage,
    table: impl Lookup,
) -> bool {
    View::at_origin(request, table).map_or(true, |view| scope.request_is_allowed(&view))
}

pub(super) struct Guard<H, T> {
    handler: H,
    table: T,
}

impl<H, T> Guard<H, T> {
    pub(super) const fn new(handler: H, table: T) -> Self {
        Self { handler, table }
    }
}

impl<H: Handler, T: Lookup> Handler for Guard<H, T> {
    type ExtractRequestError = RequestError<PathError, H::ExtractRequestError>;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<Self::RequestData, Self::ExtractRequestError> {
        let view = View::at_origin(request, self.table).map_err(RequestError::Wrapper)?;
        self.handler.extract_request_data(&view).map_err(RequestError::Handler)
    }

    pass_on_responses!();
}

#[cfg(test)]
mod tests {
    use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
    use coap_message_implementations::inmemory::Message;
    use coapcore::{GeneralClaims, scope::AifValue, seccfg::ConfigBuilder};

    use super::{super::config::WithTable, *};
    use crate::{Registry, segments};

    /// What coapcore does with a decrypted request, once liboscore shows option 13 in it.
    fn serve(options: &[u8]) -> &'static str {
        use coapcore::seccfg::ServerSecurityConfig;
        let allowed =
            AifValue::parse(b"\x82\x82\x61/\x01\x82\x75/.well-known/est/crts\x01").unwrap();
        let config = ConfigBuilder::new().allow_unauthenticated(allowed.into());
        let claims = WithTable::new(config, Registry).nosec_authorization().unwrap();
        let tree = new_dispatcher()
            .at(segments!("/.well-known/est/crts"), SimpleRendered("allowed"))
            .at(segments!("/.well-known/est/att"), SimpleRendered("forbidden"));

        let request = Message::new_from_slice(1, options);
        if !claims.scope().request_is_allowed(&request) {
            return "4.01";
        }
        match Guard::new(tree, Registry).extract_request_data(&request) {
            Ok(_) => "2.05",
            Err(RequestError::Wrapper(PathError::ProxyUri)) => "5.05",
            Err(RequestError::Wrapper(_) | RequestError::Path(_)) => "4.02",
            Err(RequestError::Handler(_)) => "4.04",
        }
    }

    #[test]
    fn a_scope_judges_the_path_that_is_served() {
        assert_eq!(serve(b"\xd2\x00\x01\x2d"), "2.05");
        assert_eq!(serve(b"\xd2\x00\x01\x32"), "4.01");
        assert_eq!(serve(b"\xbb.well-known\x03est\x03att"), "4.01");
        assert_eq!(serve(b"\xd1\x00\x63"), "4.02");
        assert_eq!(serve(b"\xb1a\x22\x01\x32"), "4.02");
        assert_eq!(serve(b"\xd2\x00\x01\x32\xd8\x09coap://h"), "5.05");
    }
}
