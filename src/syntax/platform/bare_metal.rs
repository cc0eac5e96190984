//! Byte loops, which link nothing.

use core::{cell::Cell, ops::Range};

/// Compares from the end, where well-known paths differ.
#[inline(always)]
pub(crate) const fn same(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    let mut left = a.len();
    while left > 0 {
        left -= 1;
        if a[left] != b[left] {
            return false;
        }
    }
    true
}

/// Writes `bytes` at `at`, where the caller has found room.
///
/// A loop over two zipped slices would be compiled to `memcpy`.
#[inline]
pub(crate) fn put(buf: &mut [u8], mut at: usize, bytes: &[u8]) {
    for &byte in bytes {
        if let Some(slot) = buf.get_mut(at) {
            *slot = byte;
        }
        at += 1;
    }
}

/// Like `copy_within`, but does nothing where that would panic.
pub(crate) fn shift(buf: &mut [u8], from: Range<usize>, to: usize) {
    let (cells, is_leftward) = (Cell::from_mut(buf).as_slice_of_cells(), to < from.start);
    let Some(source) = cells.get(from) else { return };
    let Some(target) = cells.get(to..to + source.len()) else { return };
    let pairs = target.iter().zip(source);
    if is_leftward {
        pairs.for_each(|(target, source)| target.set(source.get()));
    } else {
        pairs.rev().for_each(|(target, source)| target.set(source.get()));
    }
}
