//! A constant path's decoded segments.

use core::iter::FusedIterator;

/// The segments of a path with percent-escapes. Any other path is split at `/`, to save flash.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decoded(pub &'static [&'static str]);

/// The percent-decoded segments of an [`Abbrev`](crate::Abbrev) or a [`Path`](crate::Path): the
/// values of its Uri-Path options.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Segments {
    text: &'static str,
    /// The end of `text`, from the next `/` on. Empty where `decoded` is in use.
    unread: &'static [u8],
    decoded: &'static [&'static str],
}

impl Segments {
    #[inline]
    pub(crate) const fn new(text: &'static str, decoded: Option<&'static Decoded>) -> Self {
        match decoded {
            Some(Decoded(decoded)) => Self { text, unread: &[], decoded },
            // `/` has no segment, not an empty one (RFC 7252, section 6.4).
            None if text.len() == 1 => Self { text, unread: &[], decoded: &[] },
            None => Self { text, unread: text.as_bytes(), decoded: &[] },
        }
    }

    /// The next segment, without the cost of checking character boundaries.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline)]
    pub(crate) fn next_bytes(&mut self) -> Option<&'static [u8]> {
        let Some((_slash, rest)) = self.unread.split_first() else {
            return self.next_decoded().map(str::as_bytes);
        };
        let len = rest.iter().position(|&byte| byte == b'/').unwrap_or(rest.len());
        let segment;
        (segment, self.unread) = rest.split_at_checked(len)?;
        Some(segment)
    }

    #[inline]
    fn next_decoded(&mut self) -> Option<&'static str> {
        let segment;
        (segment, self.decoded) = self.decoded.split_first()?;
        Some(segment)
    }
}

impl Iterator for Segments {
    type Item = &'static str;

    #[inline]
    fn next(&mut self) -> Option<&'static str> {
        if self.unread.is_empty() {
            return self.next_decoded();
        }
        let len = self.next_bytes()?.len();
        let end = self.text.len() - self.unread.len();
        self.text.get(end - len..end)
    }
}

impl FusedIterator for Segments {}
