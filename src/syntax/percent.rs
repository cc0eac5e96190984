//! Percent-encoding (RFC 3986, section 2.1), byte by byte.

use core::fmt::{self, Write};

/// The bytes that a text stands for. A `%` that starts no escape stands for itself.
#[derive(Debug, Clone)]
pub(crate) struct Decode<'a> {
    rest: &'a [u8],
    is_encoded: bool,
}

impl<'a> Decode<'a> {
    pub(crate) const fn new(text: &'a [u8]) -> Self {
        Self { rest: text, is_encoded: true }
    }

    /// For bytes that are decoded already.
    pub(crate) const fn literal(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, is_encoded: false }
    }

    /// The text that is yet to be read.
    pub(crate) const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Skips to where `len` bytes of the text are left.
    pub(crate) fn last_bytes(self, len: usize) -> Self {
        Self { rest: self.rest.get(self.rest.len().saturating_sub(len)..).unwrap_or(&[]), ..self }
    }
}

impl Iterator for Decode<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let byte;
        (byte, self.rest) = match unescape(self.rest) {
            Some(escape) if self.is_encoded => escape,
            _ => self.rest.split_first().map(|(&byte, rest)| (byte, rest))?,
        };
        Some(byte)
    }
}

/// The byte of the escape at the start of `text`, and what follows.
fn unescape(text: &[u8]) -> Option<(u8, &[u8])> {
    let [b'%', high, low, rest @ ..] = text else { return None };
    let digit = |byte: u8| match byte.to_ascii_lowercase() {
        byte @ b'0'..=b'9' => Some(byte - b'0'),
        byte @ b'a'..=b'f' => Some(byte - b'a' + 10),
        _ => None,
    };
    Some((digit(*high)? * 16 + digit(*low)?, rest))
}

/// Whether every `%` starts an escape.
pub(crate) fn is_well_formed(mut text: &[u8]) -> bool {
    while let [byte, rest @ ..] = text {
        if *byte == b'%' && unescape(text).is_none() {
            return false;
        }
        text = rest;
    }
    true
}

/// What a path segment may hold besides letters and digits (RFC 7252, section 6.5).
pub(crate) const IN_SEGMENT: &[u8] = b"-._~!$&'()*+,;=:@";
/// The same for one argument of a query.
pub(crate) const IN_QUERY: &[u8] = b"-._~!$'()*+,;=:@/?";

pub(crate) const fn escape(byte: u8) -> [u8; 3] {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    [b'%', DIGITS[byte as usize >> 4], DIGITS[byte as usize & 15]]
}

pub(crate) fn encode(
    f: &mut fmt::Formatter<'_>,
    bytes: impl Iterator<Item = u8>,
    allowed: &[u8],
) -> fmt::Result {
    for byte in bytes {
        if byte.is_ascii_alphanumeric() || allowed.contains(&byte) {
            f.write_char(byte.into())?;
        } else {
            escape(byte).into_iter().try_for_each(|byte| f.write_char(byte.into()))?;
        }
    }
    Ok(())
}
