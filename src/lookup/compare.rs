//! Text comparison that is `const` and links no `memcmp`.

use super::hash::{Key, SAMPLED_LEN, sample};

/// Byte by byte: the least code.
#[inline]
pub(crate) const fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    // From the end, where well-known paths differ.
    let mut left = a.len();
    while left > 0 {
        left -= 1;
        if a[left] != b[left] {
            return false;
        }
    }
    true
}

/// Word by word, with no branch on the result. `a` is the [`sample`] of `known`.
#[inline(always)]
pub(crate) const fn same_words(known: &[u8], a: &[u64; 3], query: &Key<'_>) -> bool {
    if query.text.len() > SAMPLED_LEN {
        return same_bytes(known, query.text);
    }
    let b = query.sample;
    (a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]) | (known.len() ^ query.text.len()) as u64 == 0
}

/// Like [`same_words`], for a lower-case `known` and a `query` in any case.
#[inline(always)]
pub(crate) fn same_words_ignoring_case(known: &[u8], query: &Key<'_>) -> bool {
    if cfg!(small_code) || query.text.len() > SAMPLED_LEN {
        return known.eq_ignore_ascii_case(query.text);
    }
    let (a, b) = (sample(known), query.sample);
    let words = uncased_xor(a[0], b[0]) | uncased_xor(a[1], b[1]) | uncased_xor(a[2], b[2]);
    words | (known.len() ^ query.text.len()) as u64 == 0
}

/// The bits that differ, but for the case bit of each letter in `known`.
#[inline(always)]
const fn uncased_xor(known: u64, query: u64) -> u64 {
    // In a relation name, only letters have both of the bits 0x40 and 0x20.
    let case_bits = (known >> 1) & known & super::hash::IGNORE_CASE;
    known ^ (query | case_bits)
}

// A look-up compares only after the hash has chosen a row, which hides most near misses.
#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_changed_bytes_cancel_out() {
        const TEXT: [u8; 40] = [b'a'; 40];
        for len in 1..TEXT.len() {
            let known = &TEXT[..len];
            for (first, second) in (0..len * len).map(|n| (n / len, n % len)) {
                for (byte, query_len) in
                    [(b'A', len), (b'b', len), (b'a', len + 1), (b'`', len + 1)]
                {
                    let mut query = TEXT;
                    (query[first], query[second]) = (byte, byte);
                    let key = Key::new(&query[..query_len]);
                    assert!(!same_words(known, &sample(known), &key));
                    assert_eq!(same_words_ignoring_case(known, &key), byte == b'A');
                }
            }
        }
    }
}
