//! A resource's canonical URI.

use core::{fmt, iter};

use super::reference::{Reference, STAND_IN};
use super::{Origin, format_into, resolve::Resolved};
use crate::syntax::option::{URI_PATH, URI_QUERY};
use crate::syntax::percent;

/// Why a URI cannot be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum UriError {
    /// It breaks RFC 3986, is relative, or has a fragment, or has a zone on no link-local address.
    Malformed,
    /// Its scheme is none of CoAP's.
    Scheme,
    /// Its host is missing or of an unknown kind, or comes with user information.
    Host,
    /// Its port is over 65535.
    Port,
    /// Its host, a segment or a query argument has more than the 255 bytes that an option holds.
    TooLong,
    /// The buffer for it is too short.
    BufferTooSmall {
        /// The length that the buffer must have.
        needed: usize,
    },
}

impl fmt::Display for UriError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Malformed => "not an absolute URI without a fragment",
            Self::Scheme => "the URI's scheme is not one of CoAP's",
            Self::Host => "the URI has no usable host",
            Self::Port => "the URI's port is over 65535",
            Self::TooLong => "a part of the URI has more than 255 bytes",
            Self::BufferTooSmall { needed } => {
                return write!(f, "the buffer must hold {needed} bytes");
            }
        })
    }
}

impl core::error::Error for UriError {}

/// The absolute URI of a CoAP resource. It stays the resource's name, whichever proxy is used.
#[derive(Debug, Clone, Copy)]
pub struct Uri<'a> {
    text: &'a str,
    parts: Reference<'a>,
    origin: Origin<'a>,
}

impl<'a> Uri<'a> {
    /// Checks and borrows `text`. A link-local address may have a zone: `%25eth0`, or `%eth0`.
    pub fn parse(text: &'a str) -> Result<Self, UriError> {
        let parts = Reference::parse_absolute(text)?;
        let uri = Self { text, parts, origin: Origin::resolve(&parts, &parts)? };
        let mut parts = parts.path.split('/').chain(parts.query.unwrap_or_default().split('&'));
        if parts.any(|part| percent::Decode::new(part.as_bytes()).count() > usize::from(u8::MAX)) {
            return Err(UriError::TooLong);
        }
        Ok(uri)
    }

    /// Its scheme, host and port.
    #[must_use]
    pub const fn origin(&self) -> Origin<'a> {
        self.origin
    }

    /// Resolves a reference from this resource's response, such as a link's target.
    ///
    /// Beside a zone, this URI's path and query may have 255 bytes together.
    pub fn resolve(&self, reference: &'a str) -> Result<impl fmt::Display + use<'a>, UriError> {
        let local_len = self.parts.path.len() + self.parts.query.map_or(0, |query| query.len() + 1);
        Resolved::new(self.text, self.text.len() - local_len, reference)
    }

    /// Its Uri-Path and Uri-Query options (RFC 7252, section 6.4), decoded into `buf`.
    ///
    /// A buffer as long as the URI is enough.
    pub fn options<'b>(
        &self,
        buf: &'b mut [u8],
    ) -> Result<impl Iterator<Item = (u16, &'b [u8])> + Clone + use<'b>, UriError> {
        let text = format_into(buf, &self.parts.on_stand_in()?)?;
        let local = text.get_mut(STAND_IN.len()..).unwrap_or_default();
        let path_len = local.iter().position(|&byte| byte == b'?').unwrap_or(local.len());
        let (path, query) = local.split_at_mut(path_len);
        let records = |text: &'b mut [u8], separator, number| {
            // `/` alone gives no option, but `?` alone gives an empty one.
            let mut rest =
                if matches!(text, [] | [b'/']) { &[] } else { decode_in_place(text, separator) };
            iter::from_fn(move || {
                let (&len, tail) = rest.split_first()?;
                let value;
                (value, rest) = tail.split_at_checked(len.into())?;
                Some((number, value))
            })
        };
        Ok(records(path, b'/', URI_PATH).chain(records(query, b'&', URI_QUERY)))
    }

    /// Whether both have the same path and query, as options.
    pub(super) fn same_local_part(&self, other: &Uri<'_>) -> bool {
        fn parts(text: &str, separator: char) -> impl Iterator<Item = Option<u8>> {
            let decode = |part| percent::Decode::new(str::as_bytes(part)).map(Some).chain([None]);
            text.split(separator).flat_map(decode)
        }
        let [our_path, their_path] = [self, other].map(|uri| uri.parts.path.get(1..).unwrap_or(""));
        let [our_query, their_query] =
            [self, other].map(|uri| uri.parts.query.into_iter().flat_map(|it| parts(it, '&')));
        parts(our_path, '/').eq(parts(their_path, '/')) && our_query.eq(their_query)
    }
}

/// Replaces the byte before each part with the part's length, and decodes the part.
fn decode_in_place(text: &mut [u8], separator: u8) -> &[u8] {
    let (mut read, mut written, mut len_at) = (1, 1, 0);
    while let Some(rest) = text.get(read..) {
        if rest.first().is_none_or(|&byte| byte == separator) {
            text[len_at] = (written - len_at - 1) as u8;
            len_at = written;
            read += 1;
        } else {
            let step = if rest[0] == b'%' { 3 } else { 1 };
            text[written] = percent::Decode::new(rest).next().unwrap_or_default();
            read += step;
        }
        written += 1;
    }
    &text[..len_at]
}

impl fmt::Display for Uri<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Uri<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.text.format(f);
    }
}
