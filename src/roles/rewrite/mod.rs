//! Rewrites a whole message in its buffer, for any transport and with any table.
//!
//! [`expand`] replaces the abbreviation with ordinary Uri-Path options, so that the path is *spelled
//! out*. [`abbreviate`] does the opposite. A [`Framing`] says how the message is laid out: for UDP,
//! TCP or WebSockets, or as OSCORE's plaintext. For UDP and the whole registry,
//! [`datagram`](crate::datagram) takes fewer arguments.
//!
//! The token, the payload and all other options are kept, and no byte is moved twice. A response comes
//! back unchanged, and so does a request with nothing to rewrite. The buffer needs to be only as long
//! as the longer of the message and the result. After an error, the buffer is untouched.
//!
//! ```
//! use coap_path_abbrev::rewrite::{self, Framing};
//! use coap_path_abbrev::table;
//!
//! // A decrypted OSCORE request: GET, with value 1.
//! let mut buf = [0; 16];
//! buf[..4].copy_from_slice(b"\x01\xd1\x00\x01");
//! let len = rewrite::expand(Framing::OscorePlaintext, &mut buf, 4, table!["/.well-known/rd"])?;
//! assert_eq!(&buf[..len], b"\x01\xbb.well-known\x02rd");
//! # Ok::<(), rewrite::Error>(())
//! ```

mod edit;
mod error;
mod frame;
mod growth;
mod insertion;
mod kept;
mod outline;

pub use crate::syntax::{Malformed, framing::Framing};
pub use error::Error;
pub(super) use frame::Anchor;
pub use growth::max_growth;

use core::{iter, ops::Range};

use super::client;
use super::server::Survey;
use crate::syntax::{framing::Request, header::Reader, option};
use crate::tables::Lookup;
use edit::replace_path;
use frame::Frame;
use insertion::Insertion;
use outline::Outline;

/// Spells out the path of the message in `buf[..len]`, and returns its new length.
///
/// Beside a Proxy-Uri, which would override Uri-Path, the path goes into that URI.
pub fn expand(
    framing: Framing,
    buf: &mut [u8],
    len: usize,
    table: impl Lookup,
) -> Result<usize, Error> {
    expand_at(Anchor::Start, framing, buf, 0..len, table).map(|message| message.end)
}

/// Like [`expand`] for the message in `buf[message]`, which grows towards the front. Returns its
/// new range.
///
/// The *headroom* is the free space in front of the message, and [`max_growth`] bytes of it are
/// enough. The payload stays where it is, so its length costs nothing.
pub fn expand_with_headroom(
    framing: Framing,
    buf: &mut [u8],
    message: Range<usize>,
    table: impl Lookup,
) -> Result<Range<usize>, Error> {
    expand_at(Anchor::End, framing, buf, message, table)
}

/// Inlined, so that a caller with one framing and one anchor carries the code for no other.
#[inline(always)]
pub(super) fn expand_at(
    anchor: Anchor,
    framing: Framing,
    buf: &mut [u8],
    message: Range<usize>,
    table: impl Lookup,
) -> Result<Range<usize>, Error> {
    let Some(request) = request_in(framing, buf, &message)? else { return Ok(message) };
    let frame = Frame::new(framing, &request, &message);
    let (mut outline, mut survey) = (Outline::new(frame.body_start), Survey::new());
    outline.read(request.body, |number, value| survey.note(number, value))?;
    let Some(expansion) = survey.decide(table)? else { return Ok(message) };
    replace_path(buf, &frame, &outline, Insertion::spelled_out(expansion, table), anchor)
}

/// Abbreviates the path of the message in `buf[..len]`, and returns its new length.
///
/// Call it only where [`client`] has chosen the abbreviated form. A request without an
/// [`abbreviation`](client::abbreviation) comes back unchanged.
pub fn abbreviate(
    framing: Framing,
    buf: &mut [u8],
    len: usize,
    table: impl Lookup,
) -> Result<usize, Error> {
    let Some(request) = request_in(framing, buf, &(0..len))? else { return Ok(len) };
    let frame = Frame::new(framing, &request, &(0..len));
    let mut outline = Outline::new(frame.body_start);
    outline.read(request.body, |_, _| {})?;
    let mut options = Reader::new(request.body, 0);
    let options = iter::from_fn(|| options.read().ok()?);
    let Some(abbrev) = client::abbreviation(options, table) else { return Ok(len) };
    let insertion = Insertion::Abbrev(option::encode(abbrev.value()));
    Ok(replace_path(buf, &frame, &outline, insertion, Anchor::Start)?.end)
}

/// `None` if `buf[message]` is no request.
#[inline(always)]
pub(super) fn request_in<'a>(
    framing: Framing,
    buf: &'a [u8],
    message: &Range<usize>,
) -> Result<Option<Request<'a>>, Error> {
    let front = buf.get(..message.end).ok_or(Error::BufferTooSmall { needed: message.end })?;
    Ok(Request::parse(framing, front.get(message.start..).unwrap_or_default())?)
}
