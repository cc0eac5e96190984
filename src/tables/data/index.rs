//! Look-up by value and by path: a perfect hash names one row, and one comparison decides.

use super::perfect::{Numbers, PerfectHash, TextHash};
use super::tree::Tree;
use crate::syntax::platform::same;
use crate::values::{Abbrev, Decoded};

/// A table's rows as columns, and the ways into them.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Index {
    pub values: Numbers,
    pub paths: &'static [&'static str],
    /// Empty if no path needs decoding.
    pub decoded: &'static [Option<&'static Decoded>],
    pub by_value: PerfectHash,
    pub by_path: TextHash,
    pub tree: Tree,
}

impl Index {
    #[inline(always)]
    pub(super) const fn row(&self, position: usize) -> Option<Abbrev> {
        if position >= self.paths.len() {
            return None;
        }
        let decoded = if position < self.decoded.len() { self.decoded[position] } else { None };
        Some(Abbrev::new(self.values.get(position), self.paths[position], decoded))
    }

    #[inline(always)]
    pub(super) const fn expand(&self, value: u32) -> Option<Abbrev> {
        let Some(row) = self.row(self.by_value.candidate(value)) else { return None };
        if row.value() == value { Some(row) } else { None }
    }

    #[inline(always)]
    pub(super) const fn abbreviate(&self, path: &[u8]) -> Option<Abbrev> {
        let Some(row) = self.row(self.by_path.candidate(0, path, 0)) else { return None };
        if same(path, row.path().as_bytes()) { Some(row) } else { None }
    }
}
