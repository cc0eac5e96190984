//! What precedes the options in each kind of message.

use super::Malformed;
use super::header::{FOUR_BYTES, as_len, read_extended};

/// The kind of message in a buffer. Each takes the longer tokens of RFC 8974.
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

/// A request, cut behind its token.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// How many bytes at its start hold the length of the body. Only TCP has any.
    pub(crate) prefix_len: usize,
    /// The options and the payload, which are yet to be checked.
    pub(crate) body: &'a [u8],
}

impl<'a> Request<'a> {
    /// `None` if `message` is no request.
    ///
    /// Rewriting and the 4.02 reply share one copy.
    #[inline(never)]
    pub(crate) fn parse(framing: Framing, message: &'a [u8]) -> Result<Option<Self>, Malformed> {
        let [first, ref rest @ ..] = *message else { return Err(Malformed::Truncated) };
        let (mut rest, mut prefix_len, mut tcp_body_len) = (rest, 0, None);
        match framing {
            Framing::Udp if first >> 6 != 1 => return Err(Malformed::Version),
            Framing::WebSocket if first >> 4 != 0 => return Err(Malformed::FrameLength),
            Framing::Udp | Framing::WebSocket => {}
            Framing::OscorePlaintext => {
                return Ok(is_request(first).then_some(Self { prefix_len, body: rest }));
            }
            Framing::Tcp => {
                tcp_body_len = Some(as_len(read_tcp_length(&mut rest, first >> 4)?));
                prefix_len = message.len() - rest.len();
            }
        }
        let (code, rest) = match (framing, rest) {
            (Framing::Udp, [code, _, _, rest @ ..]) => (*code, rest),
            (Framing::Tcp | Framing::WebSocket, [code, rest @ ..]) => (*code, rest),
            _ => return Err(Malformed::Truncated),
        };
        let body = skip_token(rest, first & 15)?;
        if tcp_body_len.is_some_and(|len| len != body.len()) {
            return Err(Malformed::FrameLength);
        }
        Ok(if is_request(code) { Some(Self { prefix_len, body }) } else { None })
    }
}

/// By class, since stacks do not count the methods that they do not know.
#[inline(always)]
pub(crate) const fn is_request(code: u8) -> bool {
    matches!(code, 1..32)
}

/// The token follows the extension of its length (RFC 8974, section 2.1).
#[inline(always)]
fn skip_token(mut rest: &[u8], nibble: u8) -> Result<&[u8], Malformed> {
    if nibble == 15 {
        return Err(Malformed::TokenLength);
    }
    let token_len = as_len(read_extended(&mut rest, nibble)?);
    rest.get(token_len..).ok_or(Malformed::Truncated)
}

#[inline(always)]
fn read_tcp_length(rest: &mut &[u8], nibble: u8) -> Result<u32, Malformed> {
    if nibble < 15 {
        return read_extended(rest, nibble);
    }
    let [a, b, c, d, ref after @ ..] = **rest else { return Err(Malformed::Truncated) };
    *rest = after;
    Ok(FOUR_BYTES.saturating_add(u32::from_be_bytes([a, b, c, d])))
}
