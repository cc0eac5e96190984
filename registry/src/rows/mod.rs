//! From a file's records to validated rows.
//!
//! 1. A [`Row`] type describes its columns, and `records` hands over each record's cells.
//! 2. The type validates them: `abbrev`, `relation` or `source`. They share `cell`, which reads
//!    numbers and the `status`, and `note`, which reads IANA's notes.
//! 3. [`read_with_lines`] refuses duplicates, and [`read`] sorts the rows.

mod abbrev;
pub(crate) mod cell;
mod note;
mod relation;
mod source;
mod status;

use std::collections::HashMap;

pub use abbrev::{AbbrevRow, parse_value};
pub use relation::RelationRow;
pub use source::SourceRow;
pub use status::Status;

use crate::error::{Cause, Error};
use crate::records::{self, Cells, Column, Document};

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
    let mut rows: Vec<R> = read_with_lines(document)?.into_iter().map(|(row, _)| row).collect();
    rows.sort_unstable();
    Ok(rows)
}

/// The validated rows of `document` in its own order, each with the line on which it starts.
pub fn read_with_lines<R: Row>(document: &Document) -> Result<Vec<(R, usize)>, Error> {
    let mut first_lines = HashMap::new();
    let mut rows = Vec::new();
    let header_line = records::for_each_row(document, R::COLUMNS, &mut |line, cells| {
        let Some(row) = R::from_cells(cells)? else { return Ok(()) };
        for what in row.unique_parts() {
            if let Some(first_line) = first_lines.insert(what.clone(), line) {
                return Err(Cause::Duplicate { what, first_line });
            }
        }
        rows.push((row, line));
        Ok(())
    })?;
    if rows.is_empty() {
        return Err(document.error(header_line, Cause::NoRows));
    }
    Ok(rows)
}
