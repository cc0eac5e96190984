//! A run of old options that stays in the message.

use core::ops::Range;

use super::outline::Mark;
use crate::syntax::header::{Header, Reader};
use crate::syntax::platform::{put, shift};

pub(super) struct Kept {
    /// Where its bytes are in the buffer.
    pub(super) from: Range<usize>,
    /// Where they go, counted from the new place of the head.
    pub(super) to: usize,
    /// The number of the option before it in the old message.
    old_previous: u16,
    /// The new header of its first option, which goes before `to`.
    header: Header,
}

impl Kept {
    #[inline(always)]
    pub(super) const fn new(start: &Mark, end: usize) -> Self {
        Self { from: start.at..end, to: 0, old_previous: start.number, header: Header::NONE }
    }

    /// Gives its first option, if it has one, the header to follow the option `previous` with a
    /// value that is `longer` by so many bytes.
    pub(super) fn relink(&mut self, buf: &[u8], previous: u16, longer: usize) {
        let Some(bytes) = buf.get(self.from.start..self.from.end) else { return };
        let mut options = Reader::new(bytes, self.old_previous);
        let Ok(Some((number, value))) = options.read() else { return };
        self.header.set((number - previous).into(), value.len() + longer);
        self.from.start = self.from.end - options.rest.len() - value.len();
        self.to += self.header.len();
    }

    /// Where it ends, counted like `to`.
    #[inline(always)]
    pub(super) const fn new_end(&self) -> usize {
        self.to + (self.from.end - self.from.start)
    }

    #[inline(always)]
    pub(super) fn shift(&self, buf: &mut [u8], head_at: usize) {
        shift(buf, self.from.start..self.from.end, head_at + self.to);
    }

    pub(super) fn write_header(&self, buf: &mut [u8], head_at: usize) {
        if self.header.len() > 0 {
            put(buf, head_at + self.to - self.header.len(), self.header.as_bytes());
        }
    }
}
