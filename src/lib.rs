#![doc = include_str!("../README.md")]
#![no_std]
#![warn(missing_debug_implementations)]

// Imports run from adapters to roles, tables, values and syntax. See docs/architecture.md.
#[cfg(any(feature = "coap-lite", feature = "coap-message"))]
pub mod adapters;
mod macros;
mod roles;
mod syntax;
mod tables;
mod values;

#[doc(hidden)]
pub use macros::private as __private;
#[cfg(feature = "earlier-drafts")]
pub use roles::earlier_drafts;
#[cfg(feature = "transport")]
pub use roles::transport;
pub use roles::{client, datagram, link_format, proxy, rewrite, server};
pub use syntax::{OPTION_NUMBER, option};
pub use tables::{Lookup, Registry, Table, abbreviate, abbreviate_segments, expand, registry};
pub use values::{Abbrev, Form, Path, Relation, Segments};
