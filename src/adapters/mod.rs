//! One module for each CoAP crate, behind the feature of its name.
//!
//! ```
//! use coap_path_abbrev::{Registry, adapters};
//!
//! let mut request = coap_lite::Packet::from_bytes(b"\x40\x01\0\0\xd0\x00").unwrap();
//! adapters::coap_lite::expand(&mut request, Registry).unwrap();
//! assert_eq!(coap_lite::CoapRequest::from_packet(request, ()).get_path(), ".well-known/core");
//! ```
//!
//! [The manual](crate::manual::stacks) says where expansion belongs, and how each adapter differs
//! from its stock stack.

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

#[cfg(any(feature = "coap", feature = "coap-request"))]
use crate::client::Support;

/// An adapter that sends one block of its caller's upload cannot start again from the first.
#[cfg(any(feature = "coap", feature = "coap-request"))]
fn support_for(support: Support, mut option_numbers: impl Iterator<Item = u16>) -> Support {
    const BLOCK1: u16 = 27;
    let is_one_block = option_numbers.any(|number| number == BLOCK1);
    if is_one_block && support != Support::Known { Support::Unknown } else { support }
}
