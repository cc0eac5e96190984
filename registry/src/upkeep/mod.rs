//! What only `cargo xtask` needs: telling a file's kind, and writing files.

mod option_number;

pub use option_number::OptionRow;

use crate::records::distance;
use crate::{AbbrevRow, Cause, Document, Error, RelationRow, Row, read};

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
        let readers: [(_, Reader); 3] = [
            (AbbrevRow::COLUMNS, |document| read(document).map(Self::Abbrevs)),
            (RelationRow::COLUMNS, |document| read(document).map(Self::Relations)),
            (OptionRow::COLUMNS, |document| read(document).map(Self::Options)),
        ];
        // The topmost header decides, because a note below it may quote another registry's.
        let found = readers
            .into_iter()
            .filter_map(|(columns, reader)| Some((distance(document.text(), columns)?, reader)));
        let nearest = found.min_by(|(a, _), (b, _)| a.cmp(b));
        nearest.map_or_else(
            || Err(document.error(1, Cause::NoRegistry)),
            |(_, reader)| reader(document),
        )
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

/// `rows` in the format of the files in `registry/`.
pub fn to_csv<R: Row>(rows: &[R]) -> String {
    let header = R::COLUMNS.iter().map(|column| column.names[0].to_owned()).collect();
    let mut writer = csv::Writer::from_writer(Vec::new());
    for cells in std::iter::once(header).chain(rows.iter().map(R::to_cells)) {
        writer.write_record(cells).expect("rows are as wide as their header");
    }
    let bytes = writer.into_inner().expect("memory takes every write");
    String::from_utf8(bytes).expect("cells are UTF-8")
}
