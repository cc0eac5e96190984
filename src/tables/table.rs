//! A chosen set of abbreviations.

use core::fmt;

use super::data::{Rows, WireForm};
use super::{Lookup, Sealed};
use crate::values::{Abbrev, Path};

/// The abbreviations that one firmware needs. Made by [`table!`](crate::table).
///
/// It links only its own rows. Up to eight are searched in turn, and more by perfect hashes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Table(pub(super) &'static Rows);

impl Table {
    /// The rows, in the order they were written.
    #[must_use]
    pub const fn rows(self) -> &'static [Abbrev] {
        self.0.abbrevs
    }

    /// The row for an option value.
    #[inline]
    #[must_use]
    pub const fn expand(self, value: u32) -> Option<Abbrev> {
        self.0.expand(value)
    }

    /// The row for a path, spelled as [`Abbrev::path`] spells it.
    #[inline]
    #[must_use]
    pub const fn abbreviate(self, path: &str) -> Option<Abbrev> {
        self.0.abbreviate(path)
    }

    /// The Uri-Path options of one of its own rows.
    #[inline(always)]
    pub(crate) const fn wire_form(self, row: Abbrev) -> WireForm {
        self.0.wire_form(row)
    }
}

impl Sealed for Table {
    #[inline(always)]
    fn table(&self) -> Table {
        *self
    }
}

impl Lookup for Table {}

impl Path {
    /// This path with the abbreviation that `table` has for it, or none.
    ///
    /// Where it must have one, `path!("/x" in TABLE)` checks that at compile time.
    #[must_use]
    pub const fn in_table(self, table: Table) -> Self {
        self.with_value(match table.abbreviate(self.as_str()) {
            Some(abbrev) => Some(abbrev.value()),
            None => None,
        })
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Table").field(&self.rows()).finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Table {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Table({})", self.rows());
    }
}
