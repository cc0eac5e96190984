//! The registry files behind `coap-path-abbrev`, their one reader, and the generator of its tables.
//!
//! The build script, the macros and `cargo xtask` share this crate. It is their implementation
//! detail: depend on `coap-path-abbrev` instead.

pub mod codegen;

// `records` turns bytes into records, and `rows` turns those into validated rows. Imports run from
// `rows` to `records`, never back.
mod error;
mod limits;
mod path;
mod records;
mod rows;
#[cfg(feature = "upkeep")]
mod upkeep;

pub use error::{Cause, Error};
pub use limits::MAX_FILE_SIZE;
pub use path::{PathError, UriPath};
pub use records::Document;
pub use rows::{
    AbbrevRow, RelationRow, Row, SourceRow, Status, parse_value, read, read_with_lines,
};
#[cfg(feature = "upkeep")]
pub use upkeep::{OptionRow, Registry, to_csv};

/// A row type whose file is compiled into this crate.
///
/// Cargo rebuilds the crate when a file changes, and with it the tables and the macros. That is
/// why the two cannot disagree.
pub trait Bundled: Row {
    /// The file's name in `registry/`.
    const FILE: &'static str;
    /// The file's content.
    const BYTES: &'static [u8];

    /// The file's validated rows, sorted.
    fn bundled() -> Result<Vec<Self>, Error>;
}

macro_rules! bundle {
    ($row:ty, $file:literal) => {
        impl Bundled for $row {
            const FILE: &'static str = $file;
            const BYTES: &'static [u8] = include_bytes!(concat!("../", $file));

            fn bundled() -> Result<Vec<Self>, Error> {
                read(&Document::decode(concat!("registry/", $file), Self::BYTES)?)
            }
        }
    };
}

bundle!(AbbrevRow, "uri-path-abbrev.csv");
bundle!(RelationRow, "link-relations.csv");
bundle!(SourceRow, "sources.csv");
