//! Rewrites a whole CoAP-over-UDP message in its buffer, before any stack's parser sees it.
//!
//! [`expand`] replaces the abbreviation with ordinary Uri-Path options, so that your stack gets the
//! path *spelled out*. This module knows only the registered paths. Use [`rewrite`] for a
//! [`table!`](crate::table) of your own, or for TCP, WebSockets or OSCORE. With either module,
//! [`refuse`] and [`reset`] make the reply to a UDP request that cannot be expanded.
//!
//! ```
//! use coap_path_abbrev::datagram::{self, Error};
//!
//! let mut buf = [0; 6 + datagram::MAX_GROWTH];
//! buf[..6].copy_from_slice(b"\x40\x01\x12\x34\xd0\x00");
//! match datagram::expand(&mut buf, 6) {
//!     Ok(len) => assert_eq!(&buf[..len], b"\x40\x01\x12\x34\xbb.well-known\x04core"),
//!     Err(Error::Refused(_)) => { /* send what `datagram::refuse` makes of it */ }
//!     Err(Error::Malformed(_)) => { /* send `datagram::reset`, if there is one */ }
//!     Err(error) => unreachable!("the buffer has room: {error}"),
//! }
//! ```

use core::ops::Range;

pub use super::rewrite::Error;
use super::rewrite::{self, Anchor, Framing};
use super::server::{BAD_OPTION, PROBLEM_DETAILS, PROBLEM_DETAILS_FORMAT};
use crate::syntax::platform::put;
use crate::tables::{REGISTRY, Registry};

/// The first byte of a message of each type, without its token length.
const CONFIRMABLE: u8 = 0x40;
const NON_CONFIRMABLE: u8 = 0x50;
const ACKNOWLEDGEMENT: u8 = 0x60;
const RESET: u8 = 0x70;

/// The most bytes that expansion adds to a message. It grows with the registry.
pub const MAX_GROWTH: usize = rewrite::max_growth(Framing::Udp, REGISTRY);

/// Spells out the path of the message in `buf[..len]`, and returns its new length.
///
/// This is [`rewrite::expand`] for UDP and the registry.
#[inline]
pub fn expand(buf: &mut [u8], len: usize) -> Result<usize, Error> {
    Ok(rewrite::expand_at(Anchor::Start, Framing::Udp, buf, 0..len, Registry)?.end)
}

/// Spells out the path of the message in `buf[message]`, and returns its new range.
///
/// It grows into the *headroom*, the free space in front of it. So the payload stays where it is,
/// and its length costs nothing.
///
/// ```
/// use coap_path_abbrev::datagram::{self, MAX_GROWTH};
///
/// let mut buf = [0; 64];
/// let received = MAX_GROWTH..MAX_GROWTH + 10;
/// buf[received.clone()].copy_from_slice(b"\x40\x02\x12\x34\xd1\x00\x02\xffm1");
/// let message = datagram::expand_with_headroom(&mut buf, received.clone())?;
/// assert_eq!(message.end, received.end);
/// assert_eq!(&buf[message], b"\x40\x02\x12\x34\xbb.well-known\x05edhoc\xffm1");
/// # Ok::<(), datagram::Error>(())
/// ```
#[inline]
pub fn expand_with_headroom(buf: &mut [u8], message: Range<usize>) -> Result<Range<usize>, Error> {
    rewrite::expand_at(Anchor::End, Framing::Udp, buf, message, Registry)
}

/// Abbreviates the path of the message in `buf[..len]`, and returns its new length.
///
/// Call it only where [`client`](crate::client) has chosen the abbreviated form.
#[inline]
pub fn abbreviate(buf: &mut [u8], len: usize) -> Result<usize, Error> {
    rewrite::abbreviate(Framing::Udp, buf, len, Registry)
}

/// The payload of a 4.02 response.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Payload {
    /// None, which is all that a client needs.
    Empty,
    /// [`PROBLEM_DETAILS`], with four bytes in front of them for their format and the marker.
    ProblemDetails,
}

/// What follows the token in such a response: Content-Format, the payload marker and the payload.
const DETAILS: [u8; 4 + PROBLEM_DETAILS.len()] = {
    let [high, low] = PROBLEM_DETAILS_FORMAT.to_be_bytes();
    let (front, mut bytes, mut at) = ([0xc2, high, low, 0xff], [0; 4 + PROBLEM_DETAILS.len()], 0);
    while at < bytes.len() {
        bytes[at] = if at < front.len() { front[at] } else { PROBLEM_DETAILS[at - front.len()] };
        at += 1;
    }
    bytes
};

/// Turns the request in `buf[..len]` into its 4.02 response, and returns that one's length.
///
/// A confirmable request gets an acknowledgement. A non-confirmable one gets a non-confirmable
/// response with `message_id`, which should be the next of your own. Do not answer multicast.
#[inline]
pub fn refuse(
    buf: &mut [u8],
    len: usize,
    message_id: u16,
    payload: Payload,
) -> Result<usize, Error> {
    let request = rewrite::request_in(Framing::Udp, buf, &(0..len))?;
    let token_end = len - request.ok_or(Error::NotARequest)?.body.len();
    let tail: &[u8] = if payload == Payload::Empty { &[] } else { &DETAILS };
    let needed = token_end + tail.len();
    let Some([first, code, id_high, id_low, ..]) = buf.get_mut(..needed) else {
        return Err(Error::BufferTooSmall { needed });
    };
    match *first & 0xf0 {
        CONFIRMABLE => *first = ACKNOWLEDGEMENT | *first & 15,
        NON_CONFIRMABLE => [*id_high, *id_low] = message_id.to_be_bytes(),
        _ => return Err(Error::NotARequest),
    }
    *code = BAD_OPTION;
    put(buf, token_end, tail);
    Ok(needed)
}

/// The Reset that rejects a malformed `message`, so that its sender stops retransmitting it.
///
/// Only a confirmable message of version 1 gets one (RFC 7252, sections 3 and 4.2). Drop any other.
#[must_use]
pub const fn reset(message: &[u8]) -> Option<[u8; 4]> {
    match *message {
        [first, _, id_high, id_low, ..] if first & 0xf0 == CONFIRMABLE => {
            Some([RESET, 0, id_high, id_low])
        }
        _ => None,
    }
}
