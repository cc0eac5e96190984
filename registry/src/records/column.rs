//! The columns of a registry file, and one record's cells.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};

/// Whether a cell looks like one of some column.
pub(crate) type Shape = fn(&str) -> bool;

/// A column of a registry file.
#[derive(Debug)]
pub struct Column {
    /// The field of [`Cells`] that it fills.
    pub field: &'static str,
    /// Its name, then the other names that it is known by.
    pub names: &'static [&'static str],
    /// Only those that identify a row have one.
    pub(crate) shape: Option<Shape>,
    pub(crate) is_optional: bool,
}

impl Column {
    pub(crate) const REFERENCE: Self = Self {
        field: "reference",
        names: &["Reference", "References"],
        shape: None,
        is_optional: false,
    };
    /// IANA's files lack it.
    pub(crate) const STATUS: Self =
        Self { field: "status", names: &["Status"], shape: None, is_optional: true };

    pub(crate) const fn identifying(
        field: &'static str,
        names: &'static [&'static str],
        shape: Shape,
    ) -> Self {
        Self { field, names, shape: Some(shape), is_optional: false }
    }

    pub(crate) fn is_headed(&self, heading: &str) -> bool {
        self.names.iter().any(|name| letters(name).eq(letters(heading)))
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
    /// `None` where that column is absent or ignored, or where IANA has left it empty.
    pub status: Option<String>,
}

// Not derived: `serde_derive` would lengthen every dependent's build.
impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(record: D) -> Result<Self, D::Error> {
        let by_field = BTreeMap::<&str, &str>::deserialize(record)?;
        let cell = |field| by_field.get(field).map(|&cell| cell.to_owned());
        let [key, meaning, reference, date] =
            ["key", "meaning", "reference", "date"].map(|field| cell(field).unwrap_or_default());
        Ok(Self { key, meaning, reference, date, status: cell("status") })
    }
}
