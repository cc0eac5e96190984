//! One module for each CoAP crate, behind the feature of its name.
//!
//! [The manual](crate::manual::stacks) has the lines for each, and says where expansion belongs.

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
