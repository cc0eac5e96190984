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
mod swap;
mod transcode;

pub use error::{Error, Malformed};
pub use framing::Framing;

use core::iter;

use crate::option::{self, PROXY_URI, URI_PATH};
use crate::server::{Expansion, Survey};
use crate::{Lookup, OPTION_NUMBER, client};
use codec::Position;
use swap::swap_in;
use transcode::Change;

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
    let message = buf.get(..len).unwrap_or_default();
    let (mut option, mut survey) = (Position::new(start), Survey::new());
    let mut before = option;
    while let Some((number, value)) = option.read(message)? {
        survey.note(number, value);
        if number < OPTION_NUMBER {
            before = option;
        }
    }
    let Some(Expansion { abbrev, in_proxy_uri }) = survey.decide(table)? else { return Ok(len) };

    let (new_form, cut) = match (in_proxy_uri, table.encoded_path(abbrev)) {
        (Some(cut), _) => (PROXY_URI, cut),
        (None, Some(path)) if before.number < usize::from(URI_PATH) => {
            return swap_in(framing, buf, start..len, before, path);
        }
        (None, _) => (URI_PATH, 0..0),
    };
    let (values, text) = (abbrev.segments().bytes(), abbrev.path().as_bytes());
    Change { old_form: OPTION_NUMBER, new_form, values, text, cut }.apply(framing, buf, start..len)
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
    let message = buf.get(..len).unwrap_or_default();
    let (mut option, mut fault) = (Position::new(start), None);
    let next = || option.read(message).map_err(|error| fault = Some(error)).ok()?;
    let mut options = iter::from_fn(next).fuse();
    let abbrev = client::abbreviation(&mut options, table);
    // A miss can leave options unread, and one of those may be malformed.
    options.for_each(drop);
    if let Some(fault) = fault {
        return Err(fault.into());
    }
    let Some(abbrev) = abbrev else { return Ok(len) };
    let value = option::encode(abbrev.value());
    let values = iter::once(value.as_bytes());
    let change =
        Change { old_form: URI_PATH, new_form: OPTION_NUMBER, values, text: &[], cut: 0..0 };
    change.apply(framing, buf, start..len)
}
