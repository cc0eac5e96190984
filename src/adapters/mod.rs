//! Adapters that plug this crate into other CoAP crates. Each needs the feature of its crate's name.
//!
//! On a server, an adapter *expands* a request: it shows the abbreviation as ordinary Uri-Path options,
//! so that your code sees the path *spelled out*. On a client, an adapter abbreviates the path.
//!
//! ```
//! # #[cfg(feature = "coap-lite")] {
//! use coap_path_abbrev::{Registry, adapters};
//!
//! let mut request = coap_lite::Packet::from_bytes(b"\x40\x01\0\0\xd0\x00").unwrap();
//! adapters::coap_lite::expand(&mut request, Registry).unwrap();
//! assert_eq!(coap_lite::CoapRequest::from_packet(request, ()).get_path(), ".well-known/core");
//! # }
//! ```
//!
//! [The manual](crate::manual::stacks) says where expansion belongs, and what else an adapter changes
//! in its stack.

#[cfg(feature = "coap")]
pub mod coap;
#[cfg(feature = "coap-handler")]
pub mod coap_handler;
#[cfg(feature = "coap-lite")]
pub mod coap_lite;
#[cfg(feature = "coap-message")]
pub mod coap_message;
#[cfg(feature = "coap-request")]
pub mod coap_request;
#[cfg(feature = "coapcore")]
pub mod coapcore;
