//! What precedes the options in each kind of message.

use super::codec::{Position, TWO_BYTES};
use super::transcode::move_within;
use super::{Error, Malformed};
use crate::sink::Sink;

const MAX_TOKEN_LEN: usize = 8;
/// The least TCP length that takes four extension bytes.
const FOUR_BYTES: usize = TWO_BYTES + 0x1_0000;

/// The kind of message in a buffer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Framing {
    /// A datagram of UDP or DTLS (RFC 7252, section 3).
    Udp,
    /// Exactly one message from a TCP or TLS stream (RFC 8323, section 3.2).
    Tcp,
    /// The content of a WebSocket message (RFC 8323, section 4.2).
    WebSocket,
    /// What OSCORE encrypts: code, options and payload (RFC 8613, section 5.3).
    OscorePlaintext,
}

/// Where the options of the message in `buf[..len]` start, if it is a request.
#[inline(always)]
pub(crate) fn request_options(
    framing: Framing,
    buf: &[u8],
    len: usize,
) -> Result<Option<usize>, Error> {
    let message = buf.get(..len).ok_or(Error::BufferTooSmall { needed: len })?;
    let &first = message.first().ok_or(Malformed::Truncated)?;
    let token_len = usize::from(first & 15);
    let (code_at, start) = match framing {
        Framing::OscorePlaintext => (0, 1),
        Framing::Udp if first >> 6 != 1 => return Err(Malformed::Version.into()),
        _ if token_len > MAX_TOKEN_LEN => return Err(Malformed::TokenLength.into()),
        Framing::Udp => (1, 4 + token_len),
        Framing::WebSocket if first >> 4 != 0 => return Err(Malformed::FrameLength.into()),
        Framing::WebSocket => (1, 2 + token_len),
        Framing::Tcp => {
            let (code_at, body_len) = read_tcp_length(first, message)?;
            let start = code_at + 1 + token_len;
            if len.checked_sub(start).ok_or(Malformed::Truncated)? != body_len {
                return Err(Malformed::FrameLength.into());
            }
            (code_at, start)
        }
    };
    let code = message.get(code_at).filter(|_| start <= len).ok_or(Malformed::Truncated)?;
    Ok(is_request(*code).then_some(start))
}

#[inline]
pub(crate) const fn is_request(code: u8) -> bool {
    matches!(code, 1..32)
}

impl Framing {
    /// Lets `rewrite` turn a request, whose options begin at `start`, into one of `new_len` bytes,
    /// if there is room. Then corrects the header, and returns the final length.
    #[inline(always)]
    pub(super) fn resize(
        self,
        buf: &mut [u8],
        start: usize,
        new_len: usize,
        rewrite: impl FnOnce(&mut [u8]),
    ) -> Result<usize, Error> {
        let mut field = [0; 5];
        let (old_field_len, new_field) = match (self, buf.first()) {
            (Self::Tcp, Some(&first)) => (
                start - 1 - usize::from(first & 15),
                write_tcp_length(first, new_len - start, &mut field),
            ),
            _ => (0, &[][..]),
        };
        let needed = new_len + new_field.len() - old_field_len;
        if needed > buf.len() {
            return Err(Error::BufferTooSmall { needed });
        }
        rewrite(buf);
        if self == Self::Tcp {
            move_within(buf, old_field_len..new_len, new_field.len());
            Sink { buf, at: 0 }.bytes(new_field);
        }
        Ok(needed)
    }
}

/// The offset of the code, and the length of options and payload.
fn read_tcp_length(first: u8, message: &[u8]) -> Result<(usize, usize), Malformed> {
    if first >> 4 < 15 {
        let mut position = Position::new(1);
        let len = position.extended((first >> 4).into(), message)?;
        return Ok((position.value, len));
    }
    let [_, a, b, c, d, ..] = *message else { return Err(Malformed::Truncated) };
    Ok((5, FOUR_BYTES.saturating_add(u32::from_be_bytes([a, b, c, d]) as usize)))
}

/// The first byte, with its token length kept, and the extended length.
fn write_tcp_length(first: u8, len: usize, field: &mut [u8; 5]) -> &[u8] {
    let mut sink = Sink { buf: field, at: 1 };
    let nibble = match len.checked_sub(FOUR_BYTES) {
        Some(extension) => {
            sink.bytes(&(extension as u32).to_be_bytes());
            15
        }
        None => sink.extension(len),
    };
    let end = sink.at;
    field[0] = nibble << 4 | first & 15;
    field.get(..end).unwrap_or_default()
}
