//! The registry files behind `coap-path-abbrev`, their one reader, and the generator of its tables.
//!
//! The build script, the macros and `cargo xtask` share this crate. It is their implementation
//! detail: depend on `coap-path-abbrev` instead.

pub mod codegen;

mod abbrev;
mod cell;
mod column;
mod encoding;
mod error;
mod header;
mod option_number;
mod path;
mod quoting;
mod records;
mod relation;
mod row;
mod sheet;
mod source;
mod status;
mod text;

pub use abbrev::{AbbrevRow, parse_value};
pub use error::{Cause, Error};
pub use option_number::OptionRow;
pub use path::{PathError, UriPath};
pub use relation::RelationRow;
pub use row::{Row, read, read_with_lines, to_csv};
pub use source::SourceRow;
pub use status::Status;
pub use text::{Document, MAX_FILE_SIZE};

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
    fn bundled() -> Result<Vec<Self>, Error> {
        let name = format!("registry/{}", Self::FILE);
        read(&Document::decode(&name, Self::BYTES)?)
    }
}

macro_rules! bundle {
    ($row:ty, $file:literal) => {
        impl Bundled for $row {
            const FILE: &'static str = $file;
            const BYTES: &'static [u8] = include_bytes!(concat!("../", $file));
        }
    };
}

bundle!(AbbrevRow, "uri-path-abbrev.csv");
bundle!(RelationRow, "link-relations.csv");
bundle!(SourceRow, "sources.csv");

/// The rows of whichever registry a file's header announces.
#[derive(Debug, PartialEq, Eq)]
pub enum Registry {
    /// Uri-Path-Abbrev values.
    Abbrevs(Vec<AbbrevRow>),
    /// Link relation types.
    Relations(Vec<RelationRow>),
    /// CoAP option numbers, which tell who holds number 13.
    Options(Vec<OptionRow>),
}

impl Registry {
    /// Reads and validates `document`.
    pub fn read(document: &Document) -> Result<Self, Error> {
        type Reader = fn(&Document) -> Result<Registry, Error>;
        let readers: [Reader; 3] = [
            |document| read(document).map(Self::Abbrevs),
            |document| read(document).map(Self::Relations),
            |document| read(document).map(Self::Options),
        ];
        let mut nearest = None;
        for reader in readers {
            match reader(document) {
                Err(error) if matches!(error.cause(), Cause::NoHeader(_)) => {}
                Err(error) if matches!(error.cause(), Cause::MissingColumn(_)) => {
                    nearest.get_or_insert(error);
                }
                result => return result,
            }
        }
        Err(nearest.unwrap_or_else(|| document.error(1, Cause::NoRegistry)))
    }

    /// The rows in the format of the files in `registry/`.
    pub fn to_csv(&self) -> String {
        match self {
            Self::Abbrevs(rows) => to_csv(rows),
            Self::Relations(rows) => to_csv(rows),
            Self::Options(rows) => to_csv(rows),
        }
    }
}
