//! The hash functions. The build script compiles this file too, so both sides agree.
//!
//! All arithmetic is on `u64` from little-endian loads, whatever the target.

/// The longest text that [`sample`] covers in full.
pub const SAMPLED_LEN: usize = 24;

/// Set in every byte, this bit makes ASCII letters lower case.
pub const IGNORE_CASE: u64 = 0x2020_2020_2020_2020;

// The fractions of the golden ratio and of pi: any irregular bits would do.
const SALT_A: u64 = 0x9e37_79b9_7f4a_7c15;
const SALT_B: u64 = 0x243f_6a88_85a3_08d3;

/// Both halves of the product, so that every input bit reaches every output bit.
#[cfg_attr(not(small_code), inline(always))]
const fn mix(a: u64, b: u64) -> u64 {
    let product = a as u128 * b as u128;
    (product >> 64) as u64 ^ product as u64
}

#[inline(always)]
pub const fn value(value: u32, seed: u64) -> u64 {
    mix(value as u64 ^ seed, SALT_A)
}

/// A text with its [`sample`], which hashing and comparing share.
pub struct Key<'a> {
    pub text: &'a [u8],
    pub sample: [u64; 3],
}

impl<'a> Key<'a> {
    #[inline(always)]
    pub const fn new(text: &'a [u8]) -> Self {
        Self { text, sample: sample(text) }
    }

    /// Hashes every byte, each with the bits of `mask` set.
    #[inline(always)]
    pub const fn hash(&self, mask: u64, seed: u64) -> u64 {
        if self.text.len() > SAMPLED_LEN {
            return long_hash(self.text, mask, seed);
        }
        self.sample_hash(mask, seed)
    }

    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    const fn sample_hash(&self, mask: u64, seed: u64) -> u64 {
        let [head, middle, tail] = self.sample;
        mix((head | mask) ^ seed, (tail | mask) ^ SALT_A)
            ^ mix((middle | mask) ^ SALT_B, self.text.len() as u64 ^ seed)
    }
}

#[cold]
const fn long_hash(mut text: &[u8], mask: u64, mut seed: u64) -> u64 {
    while let Some((chunk, rest)) = text.split_first_chunk::<SAMPLED_LEN>() {
        (seed, text) = (Key::new(chunk).sample_hash(mask, seed), rest);
    }
    Key::new(text).sample_hash(mask, seed)
}

/// Overlapping loads that, with the length, identify a text of up to [`SAMPLED_LEN`] bytes.
#[cfg_attr(not(small_code), inline(always))]
pub const fn sample(text: &[u8]) -> [u64; 3] {
    if let (Some(head), Some(tail)) = (text.first_chunk(), text.last_chunk()) {
        let middle = match text.split_at_checked((text.len() - 8) / 2) {
            Some((_, &[a, b, c, d, e, f, g, h, ..])) => [a, b, c, d, e, f, g, h],
            _ => *head,
        };
        return [u64::from_le_bytes(*head), u64::from_le_bytes(middle), u64::from_le_bytes(*tail)];
    }
    let (Some(&first), Some(&last)) = (text.first(), text.last()) else { return [0; 3] };
    // Choosing the data instead of the code spares a branch that no predictor could guess.
    let wide = if text.len() >= 4 { text } else { &[0; 4] };
    let (Some(head), Some(tail)) = (wide.first_chunk(), wide.last_chunk()) else { return [0; 3] };
    let narrow = first as u64 | (text[text.len() / 2] as u64) << 8 | (last as u64) << 16;
    [u32::from_le_bytes(*head) as u64, narrow, u32::from_le_bytes(*tail) as u64]
}

/// The slot in a table whose length is a power of two.
#[inline(always)]
pub const fn direct_slot(hash: u64, len: usize) -> usize {
    (hash >> 32) as usize & (len - 1)
}

/// The three hashes that hash-and-displace needs.
#[inline(always)]
pub const fn parts(hash: u64) -> [u32; 3] {
    [(hash >> 32) as u32, (hash >> 16) as u32, hash as u32]
}
