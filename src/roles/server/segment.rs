//! One segment of a request's path, wherever it stands.

use core::{fmt, iter, ops::Range};

use crate::syntax::percent::{self, Decode};

/// One segment of an [`EffectivePath`](super::EffectivePath). It compares to text and bytes, and
/// displays as in a URI.
#[derive(Clone)]
pub struct Segment<'a, V = &'a [u8]>(Source<'a, V>);

#[derive(Clone)]
enum Source<'a, V> {
    Expanded(&'a [u8]),
    Option(V),
    InUri(Range<usize>, V),
}

impl<'a, V: AsRef<[u8]>> Segment<'a, V> {
    pub(super) const fn expanded(bytes: &'a [u8]) -> Self {
        Self(Source::Expanded(bytes))
    }

    pub(super) const fn option(value: V) -> Self {
        Self(Source::Option(value))
    }

    pub(super) const fn in_uri(range: Range<usize>, uri: V) -> Self {
        Self(Source::InUri(range, uri))
    }

    /// The segment as a Uri-Path option holds it.
    pub fn bytes(&self) -> impl Iterator<Item = u8> + use<'a, V>
    where
        V: Clone,
    {
        self.clone().into_bytes()
    }

    /// The same, for a stack whose options are not `Clone`.
    pub fn into_bytes(self) -> impl Iterator<Item = u8> + use<'a, V> {
        let mut left = self.decode().rest().len();
        iter::from_fn(move || {
            let mut bytes = self.decode().last_bytes(left);
            let byte = bytes.next();
            left = bytes.rest().len();
            byte
        })
    }

    /// Whether it is spelled as UTF-8 text that is not empty and has no `/`.
    pub(super) fn is_plain_text(&self) -> bool {
        let bytes = self.decode().rest();
        !bytes.is_empty()
            && bytes.iter().all(|&byte| byte != b'/')
            && core::str::from_utf8(bytes).is_ok()
    }

    fn decode(&self) -> Decode<'_> {
        match &self.0 {
            Source::Expanded(bytes) => Decode::literal(bytes),
            Source::Option(value) => Decode::literal(value.as_ref()),
            Source::InUri(range, uri) => {
                Decode::new(uri.as_ref().get(range.clone()).unwrap_or(&[]))
            }
        }
    }
}

impl<V: AsRef<[u8]>, W: AsRef<[u8]>> PartialEq<Segment<'_, W>> for Segment<'_, V> {
    fn eq(&self, other: &Segment<'_, W>) -> bool {
        self.decode().eq(other.decode())
    }
}

impl<V: AsRef<[u8]>, T: AsRef<[u8]>> PartialEq<T> for Segment<'_, V> {
    fn eq(&self, other: &T) -> bool {
        self.decode().eq(other.as_ref().iter().copied())
    }
}

impl<V: AsRef<[u8]>> fmt::Display for Segment<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        percent::encode(f, self.decode(), percent::IN_SEGMENT)
    }
}

impl<V: AsRef<[u8]>> fmt::Debug for Segment<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
