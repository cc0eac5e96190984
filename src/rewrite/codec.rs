//! The option format that all framings share (RFC 7252, section 3.1).

use super::Malformed;
use crate::sink::Sink;

const PAYLOAD_MARKER: u8 = 0xff;
/// The least delta or length that takes an extension byte, and its nibble.
const ONE_BYTE: usize = 13;
const RESERVED: usize = 15;

/// Where an option's value stands in a message, or the payload with its marker.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) value: usize,
    pub(super) len: usize,
    pub(super) number: usize,
}

impl Position {
    /// The `number` after the last option.
    pub(super) const END: usize = usize::MAX;

    /// Before the first option, which is at `start`.
    #[inline]
    pub(super) const fn new(start: usize) -> Self {
        Self { value: start, len: 0, number: 0 }
    }

    /// Moves on, and returns the number and value of the option there.
    #[inline(always)]
    pub(super) fn read<'a>(
        &mut self,
        message: &'a [u8],
    ) -> Result<Option<(u16, &'a [u8])>, Malformed> {
        self.advance(message)?;
        let value = message.get(self.value..self.value + self.len).ok_or(Malformed::Truncated)?;
        Ok(u16::try_from(self.number).ok().zip(Some(value)))
    }

    /// Moves on, possibly to a value that `message` cuts short.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn advance(&mut self, message: &[u8]) -> Result<(), Malformed> {
        self.value += self.len;
        let header = match message.get(self.value) {
            None | Some(&PAYLOAD_MARKER) => {
                (self.number, self.len) = (Self::END, message.len() - self.value);
                return if self.len == 1 { Err(Malformed::EmptyPayload) } else { Ok(()) };
            }
            Some(&header) => usize::from(header),
        };
        self.value += 1;
        self.number += self.extended(message, header >> 4);
        self.len = self.extended(message, header & 15);
        if self.number > usize::from(u16::MAX) {
            return Err(Malformed::OptionHeader);
        }
        Ok(())
    }

    /// A delta or length, from its nibble and its extension bytes. Missing ones count as zero.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn extended(&mut self, message: &[u8], nibble: usize) -> usize {
        if nibble < ONE_BYTE {
            return nibble;
        }
        if nibble == RESERVED {
            // No option has such a number, so `advance` needs no second check.
            self.number |= 1 << 16;
        }
        let mut next_byte = || {
            self.value += 1;
            message.get(self.value - 1).copied().map_or(0, usize::from)
        };
        let high = if nibble == ONE_BYTE { 0 } else { next_byte() + 1 };
        (high << 8) + next_byte() + ONE_BYTE
    }
}

impl Sink<'_> {
    /// Writes the header of an option.
    #[inline(always)]
    pub(super) fn header(&mut self, delta: usize, len: usize) {
        let first = self.at;
        self.at += 1;
        let nibbles = self.extension(delta) << 4 | self.extension(len);
        if let Some(slot) = self.buf.get_mut(first) {
            *slot = nibbles as u8;
        }
    }

    /// Writes the extension bytes of a delta or length, and returns its nibble.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline)]
    pub(super) fn extension(&mut self, value: usize) -> usize {
        let Some(extension) = value.checked_sub(ONE_BYTE) else { return value };
        let mut nibble = ONE_BYTE;
        if let Some(high) = (extension >> 8).checked_sub(1) {
            self.byte(high as u8);
            nibble += 1;
        }
        self.byte(extension as u8);
        nibble
    }
}
