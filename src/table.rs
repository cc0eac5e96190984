//! A chosen set of abbreviations.

use crate::Abbrev;
use crate::lookup::{Lookup, Sealed, compare::same_bytes, scan};

/// The abbreviations that one firmware needs. Made by [`table!`](crate::table).
///
/// It links only its own rows, and searches them in turn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Table(pub(crate) &'static [Abbrev]);

impl Table {
    /// The rows, in the order they were written.
    #[must_use]
    pub const fn rows(self) -> &'static [Abbrev] {
        self.0
    }

    /// The row for an option value.
    #[inline]
    #[must_use]
    pub const fn expand(self, value: u32) -> Option<Abbrev> {
        let mut rows = self.0;
        while let [row, rest @ ..] = rows {
            if row.value() == value {
                return Some(*row);
            }
            rows = rest;
        }
        None
    }

    /// The row for a path, spelled as [`Abbrev::path`] spells it.
    #[inline]
    #[must_use]
    pub const fn abbreviate(self, path: &str) -> Option<Abbrev> {
        let mut rows = self.0;
        while let [row, rest @ ..] = rows {
            if same_bytes(row.path().as_bytes(), path.as_bytes()) {
                return Some(*row);
            }
            rows = rest;
        }
        None
    }
}

impl Sealed for Table {}

impl Lookup for Table {
    #[inline]
    fn expand(self, value: u32) -> Option<Abbrev> {
        Table::expand(self, value)
    }

    fn abbreviate_segments(
        self,
        segments: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Option<Abbrev> {
        scan::by_segments(self.0.iter().copied(), segments)
    }
}
