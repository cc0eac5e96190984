//! What precedes the options in each kind of message.

use super::codec::{TWO_BYTES, read_extended};
use super::edit::Edit;
use super::plan::Edits;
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
    /// Applies all edits to a request whose options begin at `start`, or none.
    #[inline(always)]
    pub(super) fn commit(
        self,
        buf: &mut [u8],
        len: usize,
        start: usize,
        edits: &Edits<'_>,
    ) -> Result<usize, Error> {
        let edits = edits.list.get(..edits.count).unwrap_or_default();
        let mut new_lens = [0; 3];
        let mut needed = len;
        for (edit, new_len) in edits.iter().zip(&mut new_lens) {
            *new_len = edit.len();
            needed = needed + *new_len - (edit.old.end - edit.old.start);
        }

        let mut length_field = [0; 5];
        let header = match (self, buf.first()) {
            (Self::Tcp, Some(&first)) => {
                let bytes = write_tcp_length(first, needed - start, &mut length_field);
                let old = 0..start - 1 - usize::from(first & 15);
                needed = needed + bytes.len() - old.end;
                Some(Edit { old, bytes, ..Edit::default() })
            }
            _ => None,
        };
        if needed > buf.len() {
            return Err(Error::BufferTooSmall { needed });
        }

        let (mut now, mut removal_at, mut shift) = (len, usize::MAX, 0);
        for (edit, &new_len) in edits.iter().zip(&new_lens) {
            let is_behind_removal = edit.old.start > removal_at;
            now = edit.apply(buf, now, if is_behind_removal { shift } else { 0 }, new_len);
            if removal_at == usize::MAX {
                (removal_at, shift) = (edit.old.start, now.wrapping_sub(len));
            }
        }
        if let Some(header) = header {
            header.apply(buf, now, 0, header.bytes.len());
        }
        Ok(needed)
    }
}

/// The offset of the code, and the length of options and payload.
fn read_tcp_length(first: u8, message: &[u8]) -> Result<(usize, usize), Malformed> {
    if first >> 4 < 15 {
        let mut code_at = 1;
        let len = read_extended((first >> 4).into(), message, &mut code_at)?;
        return Ok((code_at, len));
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
