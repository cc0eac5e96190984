//! Replacing a range of a message, and moving what follows it.

use core::ops::Range;

use super::codec::Position;
use crate::Abbrev;
use crate::option::URI_PATH;
use crate::sink::Sink;

/// A range of a message, and what takes its place: a path, bytes, and an option header.
#[derive(Default)]
pub(super) struct Edit<'a> {
    pub(super) old: Range<usize>,
    pub(super) path: Option<Abbrev>,
    pub(super) bytes: &'a [u8],
    /// The number of the option before the new content.
    pub(super) previous: usize,
    /// The number and length for the header that ends the new content.
    pub(super) header: Option<(usize, usize)>,
}

impl Edit<'_> {
    /// Removes the options from `first` up to `next`, whose delta changes.
    #[inline]
    pub(super) fn remove(&mut self, first: &Position, next: &Position) {
        self.old = first.start..next.value;
        self.previous = first.previous;
        self.header = (next.value > next.start).then_some((next.number, next.len));
    }

    /// The length of the new content.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.write(&mut [], 0)
    }

    #[inline]
    fn write(&self, buf: &mut [u8], at: usize) -> usize {
        let mut sink = Sink { buf, at };
        let mut previous = self.previous;
        if let Some(path) = self.path {
            let mut segments = path.segments();
            while let Some(segment) = segments.next_bytes() {
                sink.header(usize::from(URI_PATH) - previous, segment.len());
                sink.bytes(segment);
                previous = URI_PATH.into();
            }
        }
        sink.bytes(self.bytes);
        if let Some((number, len)) = self.header {
            sink.header(number - previous, len);
        }
        sink.at
    }

    /// Edits `buf[..len]`, in which the range has moved by `shift`, and returns the new length.
    #[inline]
    pub(super) fn apply(&self, buf: &mut [u8], len: usize, shift: usize, new_len: usize) -> usize {
        let (start, end) = (self.old.start.wrapping_add(shift), self.old.end.wrapping_add(shift));
        move_within(buf, end..len, start + new_len);
        self.write(buf, start);
        len - end + start + new_len
    }
}

#[inline]
fn move_within(buf: &mut [u8], from: Range<usize>, to: usize) {
    let count = from.end - from.start;
    if cfg!(small_code) {
        // On Cortex-M0, `memmove` is larger than this whole module.
        for step in 0..count {
            let offset = if to < from.start { step } else { count - 1 - step };
            if let (Some(byte), Some(slot)) =
                (buf.get(from.start + offset).copied(), buf.get_mut(to + offset))
            {
                *slot = byte;
            }
        }
    } else if buf.get(from.clone()).is_some() && to <= buf.len() - count {
        buf.copy_within(from, to);
    }
}
