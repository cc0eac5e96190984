//! The shape of a table's data, and the look-ups in it.
//!
//! What is `pub` here is for generated code to name, be it the build script's or a macro's.
//!
//! The look-ups are always inlined. With a constant table they then shrink to the one case that it
//! needs, and only the columns that the caller reads are linked.

#![expect(missing_docs, reason = "not part of the API")]

mod index;
mod perfect;
mod rows;
mod tree;
mod wire;

/// The generator hands these over, so that both sides agree.
pub(super) mod hash {
    include!(concat!(env!("OUT_DIR"), "/hash.rs"));
}

pub use core::option::Option::{None, Some};

pub use crate::values::Decoded;
pub use index::Index;
pub use perfect::{Numbers, PerfectHash, TextHash};
pub use rows::Rows;
pub use tree::Tree;
pub(crate) use wire::WireForm;

use super::Table;
use crate::values::{Abbrev, Path};

pub const fn row(value: u32, path: &'static str, decoded: Option<&'static Decoded>) -> Abbrev {
    Abbrev::new(value, path, decoded)
}

pub const fn new_table(rows: &'static Rows) -> Table {
    Table(rows)
}

pub const fn new_path(
    text: &'static str,
    decoded: Option<&'static Decoded>,
    value: Option<u32>,
) -> Path {
    Path::new(text, decoded, value)
}
