//! The bytes of CoAP messages and of URIs. Nothing here knows a table.

mod absolute_uri;
mod bounded;
pub(crate) mod framing;
pub(crate) mod header;
mod malformed;
pub mod option;
pub(crate) mod percent;
pub(crate) mod platform;
pub(crate) mod proxy_uri;
mod sink;

pub(crate) use bounded::Bounded;
pub use malformed::Malformed;
pub(crate) use sink::Sink;

/// The number of the Uri-Path-Abbrev option. The draft asks for it; IANA has yet to assign it.
pub const OPTION_NUMBER: u16 = 13;
