//! The Uri-Path-Abbrev registry.

use super::{Row, Status, cell, note};
use crate::error::Cause;
use crate::path::{PathError, UriPath};
use crate::records::{Cells, Column};

/// A value and the path that it stands for.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct AbbrevRow {
    /// The option value.
    pub value: u32,
    /// The expanded path.
    pub path: UriPath,
    /// The documents behind the row, as free text.
    pub reference: String,
    /// The row's standing with IANA.
    pub status: Status,
}

/// Reads an option value that may be registered: at most 32 bits, and not reserved.
pub fn parse_value(text: &str) -> Result<u32, Cause> {
    match cell::number(text)? {
        value if value != 0 && value.leading_zeros() % 8 == 0 => Err(Cause::ReservedValue(value)),
        value => Ok(value),
    }
}

impl AbbrevRow {
    /// The name of the row's constant.
    ///
    /// It depends on this row alone, so no later row can take it or change it. Lower-case words
    /// below `/.well-known/` give `EST_CRTS`. Any other path could share its letters with another,
    /// so its name ends in its value, as no name of the first kind does.
    pub fn constant(&self) -> String {
        let text = self.path.as_str();
        let below_well_known = text.strip_prefix("/.well-known/");
        let is_word = |word: &str| {
            word.starts_with(|c: char| c.is_ascii_lowercase())
                && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit())
        };
        let mut words: Vec<String> = below_well_known
            .unwrap_or(text)
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .map(str::to_ascii_uppercase)
            .collect();
        if !below_well_known.is_some_and(|rest| rest.split('/').all(is_word)) {
            if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
                words.insert(0, "PATH".to_owned());
            }
            words.push(self.value.to_string());
        }
        words.join("_")
    }
}

impl Row for AbbrevRow {
    const COLUMNS: &'static [Column] = &[
        Column::identifying("key", &["Option value", "Value"], cell::is_like_a_number),
        Column::identifying("meaning", &["Expanded path", "Path"], |cell| cell.starts_with('/')),
        Column { is_optional: true, ..Column::REFERENCE },
        Column::STATUS,
    ];

    fn from_cells(cells: &Cells) -> Result<Option<Self>, Cause> {
        if cell::is_placeholder(cells) {
            return Ok(None);
        }
        let (value, path) = (note::split(&cells.key), note::split(&cells.meaning));
        if path.path_goes_on {
            return Err(Cause::InvalidPath(cells.meaning.clone(), PathError::GoesOnBehindNote));
        }
        Ok(Some(Self {
            value: parse_value(value.text)?,
            path: path.text.parse().map_err(|why| Cause::InvalidPath(path.text.into(), why))?,
            reference: cells.reference.clone(),
            status: cell::status(cells.status.as_deref(), path.status.max(value.status))?,
        }))
    }

    fn to_cells(&self) -> Vec<String> {
        let texts = [self.path.as_str(), &self.reference, self.status.as_str()];
        std::iter::once(self.value.to_string()).chain(texts.map(str::to_owned)).collect()
    }

    fn unique_parts(&self) -> Vec<String> {
        vec![format!("value {}", self.value), format!("path {}", self.path.as_str())]
    }
}
