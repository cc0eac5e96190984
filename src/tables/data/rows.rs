//! The data behind every table. A look-up goes to its index or, in a small one, through its rows.

use super::{Index, Numbers, WireForm};
use crate::syntax::platform::same;
use crate::values::Abbrev;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Rows {
    pub abbrevs: &'static [Abbrev],
    /// The two kinds of `WireForm`. `encoded` is empty if no row needs it.
    pub steps: Numbers,
    pub encoded: &'static [Option<&'static [u8]>],
    /// `None` for so few rows that the hashes would outweigh them.
    pub index: Option<&'static Index>,
}

impl Rows {
    #[inline(always)]
    pub(crate) const fn expand(&self, value: u32) -> Option<Abbrev> {
        if let Some(index) = self.index {
            return index.expand(value);
        }
        let position = self.position(value);
        if position < self.abbrevs.len() { Some(self.abbrevs[position]) } else { None }
    }

    /// The Uri-Path options of one of its own rows.
    #[inline(always)]
    pub(crate) const fn wire_form(&self, row: Abbrev) -> WireForm {
        let position = self.position(row.value());
        match if position < self.encoded.len() { self.encoded[position] } else { None } {
            Some(bytes) => WireForm::Encoded(bytes),
            None => WireForm::Text { text: row.path(), steps: self.steps.get(position) },
        }
    }

    /// Where the row for `value` is, if there is one.
    #[inline(always)]
    const fn position(&self, value: u32) -> usize {
        if let Some(index) = self.index {
            return index.by_value.candidate(value);
        }
        let mut position = 0;
        while position < self.abbrevs.len() && self.abbrevs[position].value() != value {
            position += 1;
        }
        position
    }

    #[inline(always)]
    pub(crate) const fn abbreviate(&self, path: &str) -> Option<Abbrev> {
        if let Some(index) = self.index {
            return index.abbreviate(path.as_bytes());
        }
        let mut rows = self.abbrevs;
        while let [row, rest @ ..] = rows {
            if same(row.path().as_bytes(), path.as_bytes()) {
                return Some(*row);
            }
            rows = rest;
        }
        None
    }

    #[inline(always)]
    pub(crate) fn abbreviate_segments(
        &self,
        segments: impl Iterator<Item = impl AsRef<[u8]>>,
    ) -> Option<Abbrev> {
        match self.index {
            Some(index) => index.row(index.tree.walk(segments)?),
            None => narrow_down(self.abbrevs, segments),
        }
    }
}

/// Reads `segments` only once. A row that starts with those read so far stands in for them.
fn narrow_down(
    rows: &[Abbrev],
    mut segments: impl Iterator<Item = impl AsRef<[u8]>>,
) -> Option<Abbrev> {
    let (mut witness, mut depth) = (rows.first()?, 0);
    loop {
        let segment = segments.next();
        let continues = |row: &&Abbrev| {
            let mut ours = row.segments().bytes();
            let mut read = witness.segments().bytes().take(depth);
            read.all(|known| ours.next().is_some_and(|ours| same(ours, known)))
                && match (ours.next(), &segment) {
                    (Some(ours), Some(segment)) => same(ours, segment.as_ref()),
                    (ours, segment) => ours.is_none() && segment.is_none(),
                }
        };
        (witness, depth) = (rows.iter().find(continues)?, depth + 1);
        if segment.is_none() {
            return Some(*witness);
        }
    }
}
