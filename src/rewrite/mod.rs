//! Rewriting whole messages in place, in any framing and with any table.
//!
//! Token, payload and all other options are kept. Responses, and requests with nothing to
//! rewrite, come back unchanged. A buffer that just fits both the message and the result is
//! enough, and on any error it is untouched.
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

mod codec;
mod error;
pub(crate) mod framing;
mod transcode;

pub use error::{Error, Malformed};
pub use framing::Framing;

use core::{iter, ops::Range};

use crate::option::{self, URI_PATH};
use crate::server::{self, Expansion};
use crate::{Lookup, OPTION_NUMBER, client, sink::Sink};
use codec::Position;
use transcode::{Insertion, move_within};

/// Spells out the path of the message in `buf[..len]`, and returns its new length.
///
/// Beside a Proxy-Uri, which would override Uri-Path, the path goes into that URI.
#[inline]
pub fn expand(
    framing: Framing,
    buf: &mut [u8],
    len: usize,
    table: impl Lookup,
) -> Result<usize, Error> {
    let Some(start) = framing::request_options(framing, buf, len)? else { return Ok(len) };
    let (mut fault, mut before) = (None, Position::new(start));
    let decision = server::decide(options(buf, len, &mut before, &mut fault), table);
    if let Some(fault) = fault {
        return Err(fault.into());
    }
    let Some(Expansion { abbrev, in_proxy_uri }) = decision? else { return Ok(len) };

    let insertion = match (in_proxy_uri, table.encoded_path(abbrev)) {
        (Some(old_path), _) => Insertion::InProxyUri(old_path, abbrev.path().as_bytes()),
        (None, Some(path)) if before.number < usize::from(URI_PATH) => {
            return swap_in(framing, buf, start..len, before, path);
        }
        (None, _) => Insertion::UriPath(abbrev),
    };
    insert(framing, buf, start..len, &insertion)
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
    let Some(start) = framing::request_options(framing, buf, len)? else { return Ok(len) };
    let (mut fault, mut before) = (None, Position::new(start));
    let mut options = options(buf, len, &mut before, &mut fault).fuse();
    let abbrev = client::abbreviation(&mut options, table);
    // A miss can leave options unread, and one of those may be malformed.
    options.for_each(drop);
    if let Some(fault) = fault {
        return Err(fault.into());
    }
    let Some(abbrev) = abbrev else { return Ok(len) };
    insert(framing, buf, start..len, &Insertion::Value(option::encode(abbrev.value()).as_bytes()))
}

/// The options that follow `before`, up to any `fault`. Leaves `before` at the last one below
/// Uri-Path-Abbrev.
#[inline(always)]
fn options<'a>(
    buf: &'a [u8],
    len: usize,
    before: &mut Position,
    fault: &mut Option<Malformed>,
) -> impl Iterator<Item = (u16, &'a [u8])> {
    let (message, mut option) = (buf.get(..len).unwrap_or_default(), *before);
    iter::from_fn(move || {
        let value = option.advance(message).map_err(|error| *fault = Some(error)).ok()??;
        if option.number < usize::from(OPTION_NUMBER) {
            *before = option;
        }
        Some((option.number as u16, value))
    })
}

#[inline(always)]
fn insert(
    framing: Framing,
    buf: &mut [u8],
    options: Range<usize>,
    insertion: &Insertion<'_>,
) -> Result<usize, Error> {
    let new_len = insertion.measure(buf, options.clone());
    framing.resize(buf, options.start, new_len, |buf| insertion.apply(buf, options, new_len))
}

/// The usual expansion in one move: `path`, ready-made, goes just where the option was.
#[inline(always)]
fn swap_in(
    framing: Framing,
    buf: &mut [u8],
    options: Range<usize>,
    before: Position,
    path: &[u8],
) -> Result<usize, Error> {
    let (at, mut next) = (before.value + before.len, before);
    let message = buf.get(..options.end).unwrap_or_default();
    next.advance(message)?;
    let has_next = next.advance(message)?.is_some();
    let write_next_header = |buf: &mut [u8]| {
        let mut sink = Sink { buf, at: at + path.len() };
        if has_next {
            sink.header(&mut URI_PATH.into(), next.number, next.len);
        }
        sink.at
    };
    let tail_at = write_next_header(&mut []);
    framing.resize(buf, options.start, tail_at + options.end - next.value, |buf| {
        move_within(buf, next.value..options.end, tail_at);
        Sink { buf, at }.bytes(path);
        if let Some(first_header) = buf.get_mut(at) {
            *first_header -= (before.number as u8) << 4;
        }
        write_next_header(buf);
    })
}
