//! The option format that all framings share (RFC 7252, section 3.1).
//!
//! A delta or a length is a nibble and its extension bytes. So are token lengths and TCP lengths.
//! Each can exceed 65,535, so it is read as a `u32`: a `usize` may have 16 bits.

use super::Malformed;

const PAYLOAD_MARKER: u8 = 0xff;
/// The least numbers that take one and two extension bytes.
const ONE_BYTE: usize = 13;
const TWO_BYTES: usize = 269;
/// Only a TCP length goes on to four.
pub(super) const FOUR_BYTES: u32 = 65_805;

/// Reads the options of a message.
pub(crate) struct Reader<'a> {
    /// The unread options, and the payload with its marker.
    pub(crate) rest: &'a [u8],
    number: u32,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    pub(crate) const fn new(rest: &'a [u8], number: u16) -> Self {
        Self { rest, number: number as u32 }
    }

    /// The next option's number and value. `None` at the payload or the end.
    #[inline(always)]
    pub(crate) fn read(&mut self) -> Result<Option<(u16, &'a [u8])>, Malformed> {
        let (first, mut rest) = match *self.rest {
            [PAYLOAD_MARKER] => return Err(Malformed::EmptyPayload),
            [PAYLOAD_MARKER, ..] | [] => return Ok(None),
            [first, ref rest @ ..] => (first, rest),
        };
        let number = self.number + read_extended(&mut rest, first >> 4)?;
        let len = as_len(read_extended(&mut rest, first & 15)?);
        if number > u16::MAX.into() {
            return Err(Malformed::OptionHeader);
        }
        let (Some(value), Some(rest)) = (rest.get(..len), rest.get(len..)) else {
            return Err(Malformed::Truncated);
        };
        *self = Self { rest, number };
        Ok(Some((number as u16, value)))
    }
}

/// An option's header, or the length at the start of a TCP message.
#[derive(Clone, Copy)]
pub(crate) struct Header {
    bytes: [u8; 5],
    len: u8,
}

impl Header {
    pub(crate) const NONE: Self = Self { bytes: [0; 5], len: 0 };

    /// In place, since Cortex-M0 would link `memcpy` to move it.
    #[inline(always)]
    pub(crate) fn set(&mut self, delta: usize, value_len: usize) {
        self.len = 1;
        self.bytes[0] = self.extend(delta) << 4 | self.extend(value_len);
    }

    /// The token length in `old_first`, the first byte of the old prefix, carries over.
    pub(crate) fn of_tcp(old_first: u8, body_len: usize) -> Self {
        let mut prefix = Self::NONE;
        if let Some(extension) = (body_len as u64).checked_sub(FOUR_BYTES.into()) {
            let [a, b, c, d] = (extension as u32).to_be_bytes();
            return Self { bytes: [0xf0 | old_first, a, b, c, d], len: 5 };
        }
        prefix.set(body_len, 0);
        prefix.bytes[0] |= old_first & 15;
        prefix
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len()).unwrap_or_default()
    }

    /// Appends the extension bytes of `number`, and returns its nibble.
    fn extend(&mut self, number: usize) -> u8 {
        if number < ONE_BYTE {
            return number as u8;
        }
        let is_long = number >= TWO_BYTES;
        if is_long {
            self.push(((number - TWO_BYTES) >> 8) as u8);
        }
        // The two offsets are 256 apart, so the low byte is the same for both.
        self.push((number - ONE_BYTE) as u8);
        13 + u8::from(is_long)
    }

    #[inline(always)]
    fn push(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(usize::from(self.len)) {
            *slot = byte;
        }
        self.len += 1;
    }
}

/// The number for a nibble and its extension bytes, which it takes from `rest`.
#[inline(always)]
pub(super) fn read_extended(rest: &mut &[u8], nibble: u8) -> Result<u32, Malformed> {
    if usize::from(nibble) < ONE_BYTE {
        return Ok(nibble.into());
    }
    let number;
    (number, *rest) = match (nibble, *rest) {
        (13, [byte, rest @ ..]) => (ONE_BYTE as u32 + u32::from(*byte), rest),
        (14, [high, low, rest @ ..]) => {
            (TWO_BYTES as u32 + (u32::from(*high) << 8 | u32::from(*low)), rest)
        }
        (15, _) => return Err(Malformed::OptionHeader),
        _ => return Err(Malformed::Truncated),
    };
    Ok(number)
}

/// A stated length. Where `usize` is too narrow for it, one that no slice has.
#[inline(always)]
pub(super) fn as_len(stated: u32) -> usize {
    stated.try_into().unwrap_or(usize::MAX)
}

#[inline(always)]
pub(crate) const fn extension_len(number: usize) -> usize {
    match number {
        ..ONE_BYTE => 0,
        ONE_BYTE..TWO_BYTES => 1,
        _ => 2,
    }
}
