#![doc = include_str!("../../docs/stacks.md")]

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

/// By class, since stacks do not count the methods that they do not know.
const fn is_request(code: u8) -> bool {
    matches!(code, 1..32)
}
