#![doc = include_str!("../README.md")]
#![no_std]
#![warn(missing_debug_implementations)]

#[cfg(any(feature = "coap-lite", feature = "coap-message"))]
pub mod adapters;
pub mod client;
pub mod datagram;
#[cfg(feature = "earlier-drafts")]
pub mod earlier_drafts;
pub mod link_format;
pub mod option;
pub mod proxy;
pub mod registry;
pub mod rewrite;
pub mod server;
#[cfg(feature = "transport")]
pub mod transport;

mod abbrev;
mod lookup;
mod macros;
mod path;
mod percent;
mod proxy_uri;
mod relation;
mod segments;
mod sink;
mod table;

pub use abbrev::Abbrev;
pub use lookup::abbrevs::{abbreviate, expand};
pub use lookup::segment_tree::abbreviate_segments;
pub use lookup::{Lookup, Registry};
#[doc(hidden)]
pub use macros::private as __private;
pub use path::{Form, Path};
pub use relation::Relation;
pub use segments::Segments;
pub use table::Table;

/// The number of the Uri-Path-Abbrev option. The draft asks for it; IANA has yet to assign it.
pub const OPTION_NUMBER: u16 = 13;
