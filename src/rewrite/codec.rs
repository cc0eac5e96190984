//! The option format that all framings share (RFC 7252, section 3.1).

use super::Malformed;
use crate::sink::Sink;

const PAYLOAD_MARKER: u8 = 0xff;
/// The least delta or length that takes one extension byte, and two.
pub(super) const ONE_BYTE: usize = 13;
pub(super) const TWO_BYTES: usize = 269;

/// Where an option stands in a message. At the end of the options, `value == start`.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) start: usize,
    pub(super) value: usize,
    pub(super) len: usize,
    /// The number of the option before it, or 0.
    pub(super) previous: usize,
    pub(super) number: usize,
}

/// A cursor over a message's options.
#[derive(Clone)]
pub(super) struct Options<'a> {
    message: &'a [u8],
    /// The option last read.
    pub(super) current: Position,
}

impl<'a> Options<'a> {
    #[inline]
    pub(super) fn new(message: &'a [u8], start: usize) -> Self {
        Self { message, current: Position { start, value: start, len: 0, previous: 0, number: 0 } }
    }

    /// Moves to the next option, and returns its number and value.
    #[inline]
    pub(super) fn read(&mut self) -> Result<Option<(u16, &'a [u8])>, Malformed> {
        let current = &mut self.current;
        current.value += current.len;
        (current.start, current.len, current.previous) = (current.value, 0, current.number);
        let header = match self.message.get(current.start) {
            None => return Ok(None),
            Some(&PAYLOAD_MARKER) if current.start + 1 == self.message.len() => {
                return Err(Malformed::EmptyPayload);
            }
            Some(&PAYLOAD_MARKER) => return Ok(None),
            Some(&header) => header,
        };
        current.value += 1;
        let mut fields = [usize::from(header >> 4), usize::from(header & 15)];
        for field in &mut fields {
            *field = read_extended(*field, self.message, &mut current.value)?;
        }
        let [delta, len] = fields;
        (current.number, current.len) = (current.previous + delta, len);
        let number = u16::try_from(current.number).map_err(|_| Malformed::OptionHeader)?;
        let value = self.message.get(current.value..current.value + len);
        Ok(Some((number, value.ok_or(Malformed::Truncated)?)))
    }
}

/// A delta or length, from its nibble and the extension bytes at `at`.
#[inline(always)]
pub(super) fn read_extended(
    nibble: usize,
    message: &[u8],
    at: &mut usize,
) -> Result<usize, Malformed> {
    if nibble < ONE_BYTE {
        return Ok(nibble);
    }
    if nibble == 15 {
        return Err(Malformed::OptionHeader);
    }
    // Nibble 14 adds 269, which is 13 with a 1 carried into the high byte.
    let mut extension = 0;
    for carry in (0..=nibble - ONE_BYTE).rev() {
        extension =
            (extension << 8) + carry + usize::from(*message.get(*at).ok_or(Malformed::Truncated)?);
        *at += 1;
    }
    Ok(extension + ONE_BYTE)
}

impl Sink<'_> {
    /// Writes an option's header.
    #[inline]
    pub(super) fn header(&mut self, delta: usize, len: usize) {
        let first = self.at;
        self.at += 1;
        let nibbles = self.extension(delta) << 4 | self.extension(len);
        if let Some(slot) = self.buf.get_mut(first) {
            *slot = nibbles;
        }
    }

    /// Writes the extension bytes of a delta or length, and returns its nibble.
    #[inline]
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
