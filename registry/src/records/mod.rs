//! From a file's bytes to its records. A record is one line of cells, or several lines where a
//! quoted cell spans them.
//!
//! 1. `document` decodes the bytes to text, with `encoding`.
//! 2. `header` finds the line that names the columns, and with it the separator. Any
//!    `padding` is taken off the lines, and `layout` notes where each `column` stands.
//! 3. `sheet` walks through the file and accounts for every line. It skips each `comment`, and has
//!    `splitter` and `quoting` cut the rest into records, and tidy each `cell`.
//! 4. A record that is as wide as the header is handed on as it is written, unless it shows one of
//!    the two `exceptions`. A wider record is an error, and so is a `lookalike` of a row above the
//!    header.
//!
//! The caller describes the columns. Only `lookalike` knows a particular registry, that of relations.

mod cell;
mod column;
mod comment;
mod document;
mod encoding;
mod exceptions;
mod header;
mod layout;
mod lookalike;
mod padding;
mod quoting;
mod sheet;
mod splitter;

pub(crate) use cell::first_word;
pub(crate) use column::{Cells, Column};
pub use document::Document;
#[cfg(feature = "upkeep")]
pub(crate) use header::distance;
pub(crate) use sheet::for_each_row;
