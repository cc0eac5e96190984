//! The columns of a registry file, and one record's cells.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};

/// A column of a registry file.
#[derive(Debug)]
pub struct Column {
    /// The field of [`Cells`] that it fills.
    pub field: &'static str,
    /// Its name, then the other names that it is known by.
    pub names: &'static [&'static str],
}

impl Column {
    pub(crate) const REFERENCE: Self =
        Self { field: "reference", names: &["Reference", "References"] };
    /// The one optional column: IANA's files lack it.
    pub(crate) const STATUS: Self = Self { field: "status", names: &["Status"] };

    pub(crate) fn is_headed(&self, heading: &str) -> bool {
        self.names.iter().any(|name| letters(name).eq(letters(heading)))
    }

    /// The other two are in every registry, so they identify none.
    pub(crate) fn identifies_a_registry(&self) -> bool {
        ![Self::REFERENCE.field, Self::STATUS.field].contains(&self.field)
    }
}

/// All that counts in a heading.
pub(crate) fn letters(heading: &str) -> impl Iterator<Item = char> {
    heading.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
}

/// One record's tidied cells, by role.
#[derive(Debug)]
pub struct Cells {
    pub key: String,
    pub meaning: String,
    pub reference: String,
    pub date: String,
    /// `None` without that column.
    pub status: Option<String>,
}

// Not derived: `serde_derive` would lengthen every dependent's build.
impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(record: D) -> Result<Self, D::Error> {
        let mut cells = BTreeMap::<&str, String>::deserialize(record)?;
        let status = cells.remove(Column::STATUS.field);
        let [key, meaning, reference, date] = ["key", "meaning", Column::REFERENCE.field, "date"]
            .map(|field| cells.remove(field).unwrap_or_default());
        Ok(Self { key, meaning, reference, date, status })
    }
}
