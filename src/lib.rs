// These come first, and so win over the README's links to files.
//! [registered paths]: Abbrev#implementations
//! [`abbrev!`]: abbrev!
//! [`path!`]: path!
//! [`table!`]: table!
//! [`client`]: client
//! [hazards]: client#hazards-of-tentative-use
//! [`datagram::expand`]: datagram::expand
//! [`rewrite::expand`]: rewrite::expand
//! [`server::strict_path`]: server::strict_path
//! [`expand`]: expand
//! [`abbreviate`]: abbreviate
//! [Stacks]: manual::stacks
//! [coap-rs]: manual::stacks#the-coap-rs-client
//! [Adopting]: manual::adopting
//! [Registries]: manual::registries
//! [CSV files]: manual::registries#how-a-csv-file-is-read
//! [Conformance]: manual::conformance
//! [Performance]: manual::performance
//! [Architecture]: manual::architecture
//! [Checks]: manual::checks
//! [Following IANA]: manual::checks#following-iana
#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![warn(missing_debug_implementations)]

// Imports run from adapters to roles, tables, values and syntax. See docs/architecture.md.
#[cfg(any(feature = "coap-lite", feature = "coap-message"))]
pub mod adapters;
mod macros;
#[cfg(doc)]
pub mod manual;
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
#[cfg(feature = "coap-message")]
use values::SegmentBytes;
pub use values::{Abbrev, Form, Path, Relation, Segments};
