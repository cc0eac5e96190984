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
mod edit;
mod error;
pub(crate) mod framing;
mod plan;

pub use error::{Error, Malformed};
pub use framing::Framing;

use crate::Lookup;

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
    let options = codec::Options::new(buf.get(..len).unwrap_or_default(), start);
    let mut edits = plan::Edits::default();
    plan::expansion(options, table, &mut edits)?;
    framing.commit(buf, len, start, &edits)
}

/// Abbreviates the path of the message in `buf[..len]`, and returns its new length.
///
/// Call it only where [`client`](crate::client) has chosen the abbreviated form. A request without
/// an [`abbreviation`](crate::client::abbreviation) comes back unchanged.
pub fn abbreviate(
    framing: Framing,
    buf: &mut [u8],
    len: usize,
    table: impl Lookup,
) -> Result<usize, Error> {
    let Some(start) = framing::request_options(framing, buf, len)? else { return Ok(len) };
    let options = codec::Options::new(buf.get(..len).unwrap_or_default(), start);
    let mut new_option = [0; 6];
    let edits = plan::abbreviation(options, table, &mut new_option)?;
    framing.commit(buf, len, start, &edits)
}
