//! A resource's canonical URI.

use core::{fmt, iter};

use iri_string::types::{UriAbsoluteStr, UriReferenceStr};

use super::{Origin, format_into};
use crate::syntax::option::{URI_PATH, URI_QUERY};
use crate::syntax::{percent, proxy_uri};

/// Why a URI cannot be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum UriError {
    /// It breaks RFC 3986, is relative, or has a fragment or a zone identifier.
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
            Self::Malformed => "not an absolute URI without fragment and zone identifier",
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
    text: &'a UriAbsoluteStr,
    origin: Origin<'a>,
}

impl<'a> Uri<'a> {
    /// Checks and borrows `text`.
    pub fn parse(text: &'a str) -> Result<Self, UriError> {
        let text = UriAbsoluteStr::new(text).map_err(|_| UriError::Malformed)?;
        let uri = Self { text, origin: Origin::resolve(text.as_ref(), text.as_ref())? };
        let mut parts = text.path_str().split('/').chain(uri.query().split('&'));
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
    pub fn resolve(&self, reference: &'a str) -> Result<impl fmt::Display + use<'a>, UriError> {
        let reference = UriReferenceStr::new(reference).map_err(|_| UriError::Malformed)?;
        Ok(reference.resolve_against(self.text))
    }

    /// Its Uri-Path and Uri-Query options (RFC 7252, section 6.4), decoded into `buf`.
    ///
    /// A buffer as long as the URI is enough.
    pub fn options<'b>(
        &self,
        buf: &'b mut [u8],
    ) -> Result<impl Iterator<Item = (u16, &'b [u8])> + Clone + use<'b>, UriError> {
        let text = format_into(buf, &self.text.normalize())?;
        let path = proxy_uri::path_range(text).ok_or(UriError::Malformed)?;
        let (head, query) = text.split_at_mut(path.end);
        let (_, path) = head.split_at_mut(path.start);
        let records = |text: &'b mut [u8], separator, number| {
            // Neither `/` nor `?` alone gives an option.
            let mut rest = if text.len() > 1 { decode_in_place(text, separator) } else { &[] };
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
        let [ours, theirs] =
            [self.text, other.text].map(|uri| uri.path_str().get(1..).unwrap_or(""));
        parts(ours, '/').eq(parts(theirs, '/'))
            && parts(self.query(), '&').eq(parts(other.query(), '&'))
    }

    fn query(&self) -> &'a str {
        self.text.query_str().unwrap_or_default()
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
        f.pad(self.text.as_str())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Uri<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.text.as_str().format(f);
    }
}
