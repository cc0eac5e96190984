//! What all registries share: reading, uniqueness, order and writing.

use std::collections::HashMap;

use crate::sheet::{self, Cells, Column};
use crate::{Cause, Document, Error};

/// A row of one kind of file.
pub trait Row: Sized + Ord {
    /// The columns in the order they are written, the key column first.
    const COLUMNS: &'static [Column];

    /// Validates a record. `None` stands for a placeholder such as `Unassigned`.
    fn from_cells(cells: &Cells) -> Result<Option<Self>, Cause>;

    /// One cell for each of [`Self::COLUMNS`].
    fn to_cells(&self) -> Vec<String>;

    /// What no two rows may share, in the words of an error message. The key comes first.
    fn unique_parts(&self) -> Vec<String>;
}

/// The validated rows of `document`, sorted.
pub fn read<R: Row>(document: &Document) -> Result<Vec<R>, Error> {
    let mut first_lines = HashMap::new();
    let mut rows = Vec::new();
    for (line, cells) in sheet::records(document, R::COLUMNS)? {
        let fail = |cause| document.error(line, cause);
        let Some(row) = R::from_cells(&cells).map_err(fail)? else { continue };
        for what in row.unique_parts() {
            if let Some(first_line) = first_lines.insert(what.clone(), line) {
                return Err(fail(Cause::Duplicate { what, first_line }));
            }
        }
        rows.push(row);
    }
    if rows.is_empty() {
        return Err(document.error(1, Cause::NoRows));
    }
    rows.sort();
    Ok(rows)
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
