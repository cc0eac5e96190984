//! The option format that all framings share (RFC 7252, section 3.1).

use super::Malformed;
use crate::sink::Sink;

const PAYLOAD_MARKER: u8 = 0xff;
/// The least delta or length that takes one extension byte, and two.
const ONE_BYTE: usize = 13;
pub(super) const TWO_BYTES: usize = 269;

/// Where an option's value stands in a message. After the last option, where the options end.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) value: usize,
    pub(super) len: usize,
    pub(super) number: usize,
}

impl Position {
    /// Before the first option, which is at `start`.
    #[inline]
    pub(super) const fn new(start: usize) -> Self {
        Self { value: start, len: 0, number: 0 }
    }

    /// Moves to the next option, and returns its value.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn advance<'a>(&mut self, message: &'a [u8]) -> Result<Option<&'a [u8]>, Malformed> {
        self.value += self.len;
        self.len = 0;
        let header = match message.get(self.value) {
            Some(&PAYLOAD_MARKER) if self.value + 1 == message.len() => {
                return Err(Malformed::EmptyPayload);
            }
            None | Some(&PAYLOAD_MARKER) => return Ok(None),
            Some(&header) => usize::from(header),
        };
        self.value += 1;
        self.number += self.extended(header >> 4, message)?;
        self.len = self.extended(header & 15, message)?;
        if self.number > usize::from(u16::MAX) {
            return Err(Malformed::OptionHeader);
        }
        message.get(self.value..self.value + self.len).map(Some).ok_or(Malformed::Truncated)
    }

    /// A delta or length, from its nibble and its extension bytes.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn extended(&mut self, nibble: usize, message: &[u8]) -> Result<usize, Malformed> {
        let (value, len) = match (nibble, message.get(self.value..).unwrap_or_default()) {
            (..ONE_BYTE, _) => return Ok(nibble),
            (13, &[byte, ..]) => (ONE_BYTE + usize::from(byte), 1),
            (14, &[high, low, ..]) => (TWO_BYTES + usize::from(u16::from_be_bytes([high, low])), 2),
            (15, _) => return Err(Malformed::OptionHeader),
            _ => return Err(Malformed::Truncated),
        };
        self.value += len;
        Ok(value)
    }
}

impl Sink<'_> {
    /// Writes an option after one with the number `previous`.
    #[inline]
    pub(super) fn option(&mut self, previous: &mut usize, number: u16, value: &[u8]) {
        self.header(previous, number.into(), value.len());
        self.bytes(value);
    }

    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline)]
    pub(super) fn header(&mut self, previous: &mut usize, number: usize, len: usize) {
        let delta = number - core::mem::replace(previous, number);
        let first = self.at;
        self.at += 1;
        let nibbles = self.extension(delta) << 4 | self.extension(len);
        if let Some(slot) = self.buf.get_mut(first) {
            *slot = nibbles;
        }
    }

    /// Writes the extension bytes of a delta or length, and returns its nibble.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline)]
    pub(super) fn extension(&mut self, value: usize) -> u8 {
        if value < ONE_BYTE {
            return value as u8;
        }
        let mut nibble = 13;
        if value >= TWO_BYTES {
            self.byte(((value - TWO_BYTES) >> 8) as u8);
            nibble = 14;
        }
        // 13 and 269 have the same low byte.
        self.byte((value - ONE_BYTE) as u8);
        nibble
    }
}
