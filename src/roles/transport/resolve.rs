//! Resolving a reference against a URI that may have a zone (RFC 3986, section 5.2).

use core::fmt::{self, Write};
use core::str;

use iri_string::types::{UriAbsoluteStr, UriReferenceStr};

use super::reference::STAND_IN;
use super::{UriError, format_into};

/// The most path and query that a URI with a zone may have here.
const MAX_LOCAL_LEN: usize = 255;

pub(super) struct Resolved<'a> {
    base: &'a str,
    /// Where its path starts.
    origin_len: usize,
    reference: &'a UriReferenceStr,
}

impl<'a> Resolved<'a> {
    pub(super) fn new(
        base: &'a str,
        origin_len: usize,
        reference: &'a str,
    ) -> Result<Self, UriError> {
        let reference = UriReferenceStr::new(reference).map_err(|_| UriError::Malformed)?;
        if base.len() - origin_len > MAX_LOCAL_LEN && UriAbsoluteStr::new(base).is_err() {
            return Err(UriError::TooLong);
        }
        Ok(Self { base, origin_len, reference })
    }

    /// `iri-string` resolves against a copy with another origin, which ours then replaces.
    #[inline(never)]
    fn write_with_zone(&self, f: &mut fmt::Formatter<'_>) -> Option<fmt::Result> {
        let (origin, local) = self.base.split_at_checked(self.origin_len)?;
        let mut buf = [0; STAND_IN.len() + MAX_LOCAL_LEN];
        let copy = format_into(&mut buf, &format_args!("{STAND_IN}{local}")).ok()?;
        let resolved =
            self.reference.resolve_against(UriAbsoluteStr::new(str::from_utf8(copy).ok()?).ok()?);

        let (ours, replaced) = match (self.reference.scheme_str(), self.reference.authority_str()) {
            (Some(_), _) => ("", ""),
            (None, Some(_)) => (origin.split_once(':')?.0, STAND_IN.split_once(':')?.0),
            (None, None) => (origin, STAND_IN),
        };
        Some(
            f.write_str(ours)
                .and_then(|()| write!(Skipping { f, left: replaced.len() }, "{resolved}")),
        )
    }
}

impl fmt::Display for Resolved<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match UriAbsoluteStr::new(self.base) {
            Ok(base) => self.reference.resolve_against(base).fmt(f),
            Err(_) => self.write_with_zone(f).unwrap_or(Err(fmt::Error)),
        }
    }
}

/// Passes on all but the first bytes.
struct Skipping<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    left: usize,
}

impl Write for Skipping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let kept = text.get(self.left..).unwrap_or_default();
        self.left = self.left.saturating_sub(text.len());
        self.f.write_str(kept)
    }
}
