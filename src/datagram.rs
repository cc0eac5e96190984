//! Rewriting whole CoAP-over-UDP messages in place, in front of any stack's parser.
//!
//! These are the functions of [`rewrite`] for the common case, and the reply to a refusal.
//!
//! ```
//! use coap_path_abbrev::datagram::{self, Error};
//!
//! let mut buf = [0; 64];
//! buf[..6].copy_from_slice(b"\x40\x01\x12\x34\xd0\x00");
//! match datagram::expand(&mut buf, 6) {
//!     Ok(len) => assert_eq!(&buf[..len], b"\x40\x01\x12\x34\xbb.well-known\x04core"),
//!     Err(Error::Refused(_)) => { /* send what `datagram::refuse` makes of it */ }
//!     Err(_) => { /* drop it */ }
//! }
//! ```

pub use crate::rewrite::Error;
use crate::rewrite::{self, Framing, framing};
use crate::server::{BAD_OPTION, PROBLEM_DETAILS, PROBLEM_DETAILS_FORMAT};
use crate::{Registry, sink::Sink};

/// Spells out the path of the message in `buf[..len]`, and returns its new length.
#[inline]
pub fn expand(buf: &mut [u8], len: usize) -> Result<usize, Error> {
    rewrite::expand(Framing::Udp, buf, len, Registry)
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
    /// [`PROBLEM_DETAILS`], for seven more bytes.
    ProblemDetails,
}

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
    const NON_CONFIRMABLE: u8 = 0x10;
    const ACKNOWLEDGEMENT: u8 = 0x20;
    const DETAILS: [u8; 7] = {
        let ([high, low], cbor) = (PROBLEM_DETAILS_FORMAT.to_be_bytes(), PROBLEM_DETAILS);
        [0xc2, high, low, 0xff, cbor[0], cbor[1], cbor[2]]
    };

    let token_end = framing::request_options(Framing::Udp, buf, len)?.ok_or(Error::NotARequest)?;
    let tail: &[u8] = if payload == Payload::Empty { &[] } else { &DETAILS };
    let needed = token_end + tail.len();
    let Some([first, code, id_high, id_low, ..]) = buf.get_mut(..needed) else {
        return Err(Error::BufferTooSmall { needed });
    };
    if *first & ACKNOWLEDGEMENT != 0 {
        return Err(Error::NotARequest);
    }
    if *first & NON_CONFIRMABLE == 0 {
        *first |= ACKNOWLEDGEMENT;
    } else {
        // Smaller on Cortex-M0 than `to_be_bytes`.
        (*id_high, *id_low) = ((message_id >> 8) as u8, message_id as u8);
    }
    *code = BAD_OPTION;
    Sink { buf, at: token_end }.bytes(tail);
    Ok(needed)
}
