//! `sources.csv`: where each registry file comes from.

use super::Row;
use crate::error::Cause;
use crate::records::{Cells, Column};

/// The origin of one registry file.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct SourceRow {
    /// The file's name in `registry/`.
    pub file: String,
    /// The URL or document that its rows come from.
    pub source: String,
    /// The day on which the source had these rows, as `YYYY-MM-DD`.
    pub date: String,
}

impl Row for SourceRow {
    const COLUMNS: &'static [Column] = &[
        Column::identifying("key", &["File"], |cell| cell.ends_with(".csv")),
        Column::identifying("meaning", &["Source"], |cell| !cell.is_empty()),
        Column::identifying("date", &["Date"], is_date),
    ];

    fn from_cells(cells: &Cells) -> Result<Option<Self>, Cause> {
        if !is_date(&cells.date) {
            return Err(Cause::InvalidDate(cells.date.clone()));
        }
        let (file, source, date) = (cells.key.clone(), cells.meaning.clone(), cells.date.clone());
        Ok(Some(Self { file, source, date }))
    }

    fn to_cells(&self) -> Vec<String> {
        vec![self.file.clone(), self.source.clone(), self.date.clone()]
    }

    fn unique_parts(&self) -> Vec<String> {
        vec![format!("file {}", self.file)]
    }
}

fn is_date(cell: &str) -> bool {
    cell.replace(|c: char| c.is_ascii_digit(), "0") == "0000-00-00"
}
