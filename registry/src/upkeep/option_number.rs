//! The CoAP Option Numbers registry.

use crate::error::Cause;
use crate::records::{Cells, Column};
use crate::rows::{Row, cell};

/// An assigned CoAP option.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct OptionRow {
    /// The option number.
    pub number: u32,
    /// The option's name, with IANA's note if it has one.
    pub name: String,
    /// The documents behind the row, as free text.
    pub reference: String,
}

impl Row for OptionRow {
    const COLUMNS: &'static [Column] = &[
        Column::identifying("key", &["Number"], cell::is_like_a_number),
        Column::identifying("meaning", &["Name"], |cell| cell.starts_with(char::is_uppercase)),
        Column::REFERENCE,
    ];

    fn from_cells(cells: &Cells) -> Result<Option<Self>, Cause> {
        if cell::is_placeholder(cells) {
            return Ok(None);
        }
        let number = cell::number(&cells.key)?;
        Ok(Some(Self { number, name: cells.meaning.clone(), reference: cells.reference.clone() }))
    }

    fn to_cells(&self) -> Vec<String> {
        vec![self.number.to_string(), self.name.clone(), self.reference.clone()]
    }

    fn unique_parts(&self) -> Vec<String> {
        vec![format!("number {}", self.number)]
    }
}
