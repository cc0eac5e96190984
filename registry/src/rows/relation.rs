//! The Link Relation Types registry.

use super::note::{self, Noted};
use super::{Row, Status, cell};
use crate::error::Cause;
use crate::records::{Cells, Column};

/// A link relation type.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct RelationRow {
    /// The name, in lower case.
    pub name: String,
    /// The documents behind the row, as free text.
    pub reference: String,
    /// The row's standing with IANA.
    pub status: Status,
}

impl RelationRow {
    /// The name of the row's constant.
    ///
    /// It depends on this row alone, so no later row can take it or change it. Words joined by
    /// hyphens give `HAS_PROXY`. Any other name could share its letters with another, so its
    /// separators are spelled out behind `__`.
    pub fn constant(&self) -> String {
        let letters = self.name.to_ascii_uppercase().replace(['-', '.'], "_");
        if self.name.split('-').all(|word| !word.is_empty() && !word.contains(['.', '_'])) {
            return letters;
        }
        let separators = self.name.chars().filter_map(|c| match c {
            '-' => Some("HYPHEN"),
            '.' => Some("DOT"),
            '_' => Some("UNDERSCORE"),
            _ => None,
        });
        format!("{letters}__{}", separators.collect::<Vec<_>>().join("_"))
    }
}

impl Row for RelationRow {
    const COLUMNS: &'static [Column] = &[
        Column::identifying("key", &["Relation Name"], |cell| is_name(note::split(cell).text)),
        Column::REFERENCE,
        Column::STATUS,
    ];

    fn from_cells(cells: &Cells) -> Result<Option<Self>, Cause> {
        let Noted { text: name, status, .. } = note::split(&cells.key);
        if !is_name(name) {
            return Err(Cause::InvalidName(name.to_owned()));
        }
        Ok(Some(Self {
            name: name.to_ascii_lowercase(),
            reference: cells.reference.clone(),
            status: cell::status(cells.status.as_deref(), status)?,
        }))
    }

    fn to_cells(&self) -> Vec<String> {
        [&self.name, &self.reference, self.status.as_str()].map(str::to_owned).into()
    }

    fn unique_parts(&self) -> Vec<String> {
        vec![format!("name {}", self.name)]
    }
}

/// RFC 8288 has no `_` in names, but the registered `openid2.local_id` does.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || ".-_".contains(c))
}
