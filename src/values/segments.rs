//! A constant path's decoded segments.

use core::iter::FusedIterator;

/// A path with its percent-escapes resolved, twice: as text, and as bytes in which `0xff` stands
/// for each `/` that starts a segment. Most paths serve as both, which saves flash.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decoded(pub &'static str, pub &'static [u8]);

/// The percent-decoded segments of an [`Abbrev`](crate::Abbrev) or a [`Path`](crate::Path): the
/// values of its Uri-Path options.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Segments {
    text: &'static str,
    unread: SegmentBytes,
}

impl Segments {
    #[inline]
    pub(crate) const fn new(text: &'static str, decoded: Option<&'static Decoded>) -> Self {
        let (text, unread) = match decoded {
            Some(&Decoded(text, marked)) => (text, marked),
            None => (text, text.as_bytes()),
        };
        Self { text, unread: SegmentBytes(unread) }
    }

    /// The same segments, without the cost of checking character boundaries.
    #[inline]
    pub(crate) const fn bytes(self) -> SegmentBytes {
        self.unread
    }
}

impl Iterator for Segments {
    type Item = &'static str;

    #[inline]
    fn next(&mut self) -> Option<&'static str> {
        let len = self.unread.next()?.len();
        let end = self.text.len() - self.unread.0.len();
        self.text.get(end - len..end)
    }
}

impl FusedIterator for Segments {}

/// Segments that each follow a separator, which is thus the first byte.
#[derive(Debug, Clone, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct SegmentBytes(&'static [u8]);

impl SegmentBytes {
    #[inline]
    pub(crate) const fn next_segment(&mut self) -> Option<&'static [u8]> {
        let [separator, rest @ ..] = self.0 else { return None };
        let mut len = 0;
        while len < rest.len() && rest[len] != *separator {
            len += 1;
        }
        let Some((segment, unread)) = rest.split_at_checked(len) else { return None };
        self.0 = unread;
        Some(segment)
    }
}

impl Iterator for SegmentBytes {
    type Item = &'static [u8];

    #[inline]
    fn next(&mut self) -> Option<&'static [u8]> {
        self.next_segment()
    }
}
