//! What precedes the options in each kind of message.

use super::codec::Position;
use super::{Error, Malformed};
use crate::sink::Sink;

const MAX_TOKEN_LEN: usize = 8;
/// The least TCP length that takes four extension bytes.
const FOUR_BYTES: usize = 65_805;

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
    let code =
        message.get(..start).and_then(|header| header.get(code_at)).ok_or(Malformed::Truncated)?;
    Ok(is_request(*code).then_some(start))
}

#[inline]
pub(crate) const fn is_request(code: u8) -> bool {
    matches!(code, 1..32)
}

impl Framing {
    /// The length of the request in `buf` with `body_len` bytes of options and payload, which now
    /// begin at `start`.
    #[inline(always)]
    pub(super) fn message_len(self, buf: &[u8], start: usize, body_len: usize) -> usize {
        match (self, buf.first()) {
            (Self::Tcp, Some(&first)) => {
                write_tcp_length(&mut [], first, body_len) + code_and_token_len(first) + body_len
            }
            _ => start + body_len,
        }
    }

    /// Makes the header say so, and returns that length.
    #[inline(always)]
    pub(super) fn set_body_len(self, buf: &mut [u8], start: usize, body_len: usize) -> usize {
        let len = self.message_len(buf, start, body_len);
        if let (Self::Tcp, Some(&first)) = (self, buf.first()) {
            let kept = code_and_token_len(first) + body_len;
            Sink { buf, at: len - kept }.copy(start + body_len - kept, kept);
            write_tcp_length(buf, first, body_len);
        }
        len
    }
}

fn code_and_token_len(first: u8) -> usize {
    1 + usize::from(first & 15)
}

/// The offset of the code, and the length of options and payload.
fn read_tcp_length(first: u8, message: &[u8]) -> Result<(usize, usize), Malformed> {
    if first >> 4 < 15 {
        let mut position = Position::new(1);
        let len = position.extended(message, (first >> 4).into());
        return Ok((position.value, len));
    }
    let [_, a, b, c, d, ..] = *message else { return Err(Malformed::Truncated) };
    Ok((5, FOUR_BYTES.saturating_add(u32::from_be_bytes([a, b, c, d]) as usize)))
}

/// Writes the first byte, with its token length kept, and the extended length. Returns their end.
fn write_tcp_length(buf: &mut [u8], first: u8, len: usize) -> usize {
    let mut sink = Sink { buf, at: 1 };
    let nibble = match len.checked_sub(FOUR_BYTES) {
        Some(extension) => {
            sink.bytes(&(extension as u32).to_be_bytes());
            15
        }
        None => sink.extension(len) as u8,
    };
    let end = core::mem::take(&mut sink.at);
    sink.byte(nibble << 4 | first & 15);
    end
}
