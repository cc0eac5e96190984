//! The adapter for [`coap_handler`] 0.2.
//!
//! Wrap your whole handler tree in [`Expanding`], and every handler in it sees ordinary Uri-Path
//! options. If you use `coapcore` or Ariel OS, take the `coapcore` adapter instead.
//!
//! ```
//! use coap_handler::Handler;
//! use coap_handler_implementations::{HandlerBuilder, ReportingHandlerBuilder};
//! use coap_handler_implementations::{SimpleRendered, new_dispatcher};
//! use coap_path_abbrev::{Registry, adapters::coap_handler::Expanding, segments};
//!
//! let tree = new_dispatcher().at(segments!("/.well-known/est/crts"), SimpleRendered("crts"));
//! let mut handler = Expanding::new(tree.with_wkc(), Registry);
//!
//! let request = coap_lite::Packet::from_bytes(b"\x40\x01\0\0\xd2\x00\x01\x2d").unwrap();
//! let mut response = coap_lite::Packet::new();
//! let data = handler.extract_request_data(&request).unwrap();
//! handler.build_response(&mut response, data).unwrap();
//! assert_eq!(response.payload, b"crts");
//! ```
//!
//! With the `transport` feature, `Advertising` adds a `has-proxy` link and `SameHost` serves proxy
//! requests for the device's own origins. `examples/server.rs` uses all three.

/// The part of a wrapper's `Handler` impl that only passes on to its field `handler`.
macro_rules! pass_on_responses {
    () => {
        type RequestData = H::RequestData;
        type BuildResponseError<M: coap_message::MinimalWritableMessage> = H::BuildResponseError<M>;

        fn estimate_length(&mut self, request: &Self::RequestData) -> usize {
            self.handler.estimate_length(request)
        }

        fn build_response<M: coap_message::MutableWritableMessage>(
            &mut self,
            response: &mut M,
            request: Self::RequestData,
        ) -> Result<(), Self::BuildResponseError<M>> {
            self.handler.build_response(response, request)
        }
    };
}

#[cfg(feature = "coapcore")]
pub(super) use pass_on_responses;

/// The same for its `Reporting` impl, with or without the extra links.
macro_rules! pass_on_reports {
    () => {
        pass_on_reports!(records);

        fn write_extra_link_format(
            &self,
            writer: &mut impl core::fmt::Write,
            is_first: &mut bool,
        ) -> core::fmt::Result {
            self.handler.write_extra_link_format(writer, is_first)
        }
    };
    (records) => {
        type Record<'r>
            = H::Record<'r>
        where
            Self: 'r;
        type Reporter<'r>
            = H::Reporter<'r>
        where
            Self: 'r;

        fn report(&self) -> Self::Reporter<'_> {
            self.handler.report()
        }
    };
}

#[cfg(feature = "transport")]
mod advertising;
mod error;
mod expanding;
#[cfg(feature = "transport")]
mod local;
#[cfg(feature = "transport")]
mod same_host;

#[cfg(feature = "transport")]
pub use advertising::Advertising;
pub use error::RequestError;
pub use expanding::Expanding;
#[cfg(feature = "transport")]
pub use same_host::SameHost;
