//! A `has-proxy` link in a handler tree's `/.well-known/core`.

use core::{fmt, mem};

use coap_handler::{Handler, Reporting};
use coap_message::ReadableMessage;

use crate::{Relation, transport::Origin};

/// A handler tree that reports one more link, to a proxy. Put it inside `.with_wkc()`.
#[derive(Debug, Clone)]
pub struct Advertising<'a, H> {
    handler: H,
    relation: Relation,
    proxy: Origin<'a>,
}

impl<'a, H: Handler> Advertising<'a, H> {
    /// Adds `<proxy>;rel=relation;anchor="/"`, for `has-proxy` or `has-unique-proxy`.
    pub const fn new(handler: H, relation: Relation, proxy: Origin<'a>) -> Self {
        Self { handler, relation, proxy: proxy.without_zone() }
    }
}

impl<H: Handler> Handler for Advertising<'_, H> {
    type ExtractRequestError = H::ExtractRequestError;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<Self::RequestData, Self::ExtractRequestError> {
        self.handler.extract_request_data(request)
    }

    pass_on_responses!();
}

impl<H: Reporting> Reporting for Advertising<'_, H> {
    pass_on_reports!(records);

    fn write_extra_link_format(
        &self,
        writer: &mut impl fmt::Write,
        is_first: &mut bool,
    ) -> fmt::Result {
        self.handler.write_extra_link_format(writer, is_first)?;
        let separator = if mem::take(is_first) { "" } else { "," };
        // Neither an origin nor a relation can hold a character that needs escaping.
        write!(writer, "{separator}<{}>;rel={};anchor=\"/\"", self.proxy, self.relation)
    }
}
