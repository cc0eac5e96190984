//! The same functions as in `bare_metal`, on words and the C library.

use core::ops::Range;

/// `==` on slices is not `const`. Texts of the usual lengths take no branch on their content.
#[inline(always)]
pub(crate) const fn same(a: &[u8], b: &[u8]) -> bool {
    let has_same_len = a.len() == b.len();
    let (b, len) = (if has_same_len { b } else { a }, a.len());
    has_same_len
        & match len {
            8..=24 => {
                same_at::<8>(a, b, 0)
                    & same_at::<8>(a, b, len / 2 - 4)
                    & same_at::<8>(a, b, len - 8)
            }
            4..8 => same_at::<4>(a, b, 0) & same_at::<4>(a, b, len - 4),
            _ => super::bare_metal::same(a, b),
        }
}

/// Compares `N` bytes, up to eight, as one word.
#[inline(always)]
const fn same_at<const N: usize>(a: &[u8], b: &[u8], at: usize) -> bool {
    const fn word<const N: usize>(text: &[u8], at: usize) -> u64 {
        let (mut word, mut byte) = (0, 0);
        let Some(bytes) = text.split_at(at).1.first_chunk::<N>() else { return 0 };
        while byte < N {
            word |= (bytes[byte] as u64) << (8 * byte);
            byte += 1;
        }
        word
    }
    word::<N>(a, at) == word::<N>(b, at)
}

#[inline]
pub(crate) fn put(buf: &mut [u8], at: usize, bytes: &[u8]) {
    if let Some(target) = buf.get_mut(at..at + bytes.len()) {
        target.copy_from_slice(bytes);
    }
}

#[inline]
pub(crate) fn shift(buf: &mut [u8], from: Range<usize>, to: usize) {
    if buf.get(from.clone()).is_some_and(|source| to <= buf.len() - source.len()) {
        buf.copy_within(from, to);
    }
}
