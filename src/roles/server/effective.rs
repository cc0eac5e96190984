//! A request's one path, whichever option carried it.

use core::{fmt, iter};

use super::{Refusal, Segment, check};
use crate::syntax::option::{PROXY_CRI, PROXY_URI, URI_PATH};
use crate::syntax::{percent, proxy_uri};
use crate::{tables::Lookup, values::Abbrev};

/// A request's options, in a form that can be read more than once.
///
/// Any `Clone` iterator over pairs of a number and a `&[u8]` has it. An adapter implements it where
/// its stack gives out values that it does not borrow from the message.
pub trait Options<'a> {
    /// The bytes of one option.
    type Value: AsRef<[u8]> + 'a;
    /// Each option's number and value.
    type Iter: Iterator<Item = (u16, Self::Value)> + Clone;

    /// The options, from the first.
    fn into_options(self) -> Self::Iter;
}

impl<'a, I: IntoIterator<Item = (u16, &'a [u8]), IntoIter: Clone>> Options<'a> for I {
    type Value = &'a [u8];
    type Iter = I::IntoIter;

    fn into_options(self) -> I::IntoIter {
        self.into_iter()
    }
}

/// Why a request has no path that every reader would agree on. Answer with
/// [`BAD_OPTION`](super::BAD_OPTION).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PathError {
    /// Its Uri-Path-Abbrev option cannot be processed.
    Refused(Refusal),
    /// Its Proxy-Uri is repeated or malformed.
    InvalidProxyUri,
    /// It has a Proxy-Cri. Pass the options that it decomposes into instead.
    ProxyCri,
    /// A segment is `.` or `..`, which some readers resolve and others do not.
    DotSegment,
}

impl From<Refusal> for PathError {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl fmt::Display for PathError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Refused(refusal) => return refusal.fmt(f),
            Self::InvalidProxyUri => "the Proxy-Uri is repeated or malformed",
            Self::ProxyCri => "the path is in a Proxy-Cri",
            Self::DotSegment => "the path has a `.` or `..` segment",
        })
    }
}

impl core::error::Error for PathError {}

/// The path of a request, from its Uri-Path-Abbrev, Proxy-Uri or Uri-Path options.
///
/// A policy check that uses this sees the path that the handler sees after expansion.
pub fn path<'a, I: Options<'a>>(
    options: I,
    table: impl Lookup,
) -> Result<EffectivePath<I::Iter>, PathError> {
    let options = options.into_options();
    let abbrev = check(options.clone(), table)?;
    let mut has_proxy_uri = false;
    for (number, value) in options.clone() {
        match number {
            PROXY_CRI => return Err(PathError::ProxyCri),
            PROXY_URI => match proxy_uri::split(value.as_ref()) {
                Some([_, path, _]) if !has_proxy_uri && percent::is_well_formed(path) => {
                    has_proxy_uri = true;
                }
                _ => return Err(PathError::InvalidProxyUri),
            },
            _ => {}
        }
    }
    let path = EffectivePath { options, abbrev };
    if path.segments().any(|segment| segment == "." || segment == "..") {
        return Err(PathError::DotSegment);
    }
    Ok(path)
}

/// A request's path. It compares by segments, and displays as in a URI.
///
/// It does not tell which form came in, because no answer may depend on that.
#[derive(Clone)]
pub struct EffectivePath<I> {
    options: I,
    abbrev: Option<Abbrev>,
}

impl<V: AsRef<[u8]>, I: Iterator<Item = (u16, V)> + Clone> EffectivePath<I> {
    /// The path's segments.
    pub fn segments<'a>(&self) -> impl Iterator<Item = Segment<'a, V>> + use<'a, V, I>
    where
        V: 'a,
    {
        let mut expanded = self.abbrev.map(|abbrev| abbrev.segments().bytes());
        // A Proxy-Uri overrides Uri-Path (RFC 7252, section 5.10.2).
        let mut in_uri = self.proxy_uri().map(|uri| proxy_uri::Parts::of_path(uri.as_ref()));
        let mut options = self.options.clone();
        iter::from_fn(move || match (&mut expanded, &mut in_uri) {
            (Some(segments), _) => segments.next().map(Segment::expanded),
            (None, Some(parts)) => {
                // A segment owns its option, which may not be `Clone`.
                let (_, uri) = options.clone().find(|&(number, _)| number == PROXY_URI)?;
                Some(Segment::in_uri(parts.next_in(uri.as_ref())?, uri))
            }
            (None, None) => Some(Segment::option(options.find(|o| o.0 == URI_PATH)?.1)),
        })
    }

    /// Whether the path has exactly these segments.
    pub fn is(&self, segments: impl IntoIterator<Item = impl AsRef<[u8]>>) -> bool {
        let mut ours = self.segments();
        segments.into_iter().all(|theirs| ours.next().is_some_and(|ours| ours == theirs))
            && ours.next().is_none()
    }

    /// The path's row in `table`, whichever form it came in. One `match` on it routes both.
    ///
    /// ```
    /// use coap_path_abbrev::{Abbrev, Registry, server};
    ///
    /// for options in [&[(13, &[2][..])][..], &[(11, b".well-known"), (11, b"edhoc")]] {
    ///     let path = server::path(options.iter().copied(), Registry)?;
    ///     assert!(matches!(path.abbrev(Registry), Some(Abbrev::EDHOC)));
    /// }
    /// # Ok::<(), server::PathError>(())
    /// ```
    #[must_use]
    pub fn abbrev(&self, table: impl Lookup) -> Option<Abbrev> {
        if let Some(abbrev) = self.abbrev {
            return table.abbreviate_segments(abbrev.segments().bytes());
        }
        if self.proxy_uri().is_some() {
            // Its segments would need a buffer to be decoded in.
            return table.table().rows().iter().copied().find(|row| self.is(row.segments()));
        }
        let segments = self.options.clone().filter(|&(number, _)| number == URI_PATH);
        table.abbreviate_segments(segments.map(|(_, segment)| segment))
    }

    pub(crate) fn proxy_uri(&self) -> Option<V> {
        self.options.clone().find(|&(number, _)| number == PROXY_URI).map(|(_, uri)| uri)
    }
}

impl<V: AsRef<[u8]>, W: AsRef<[u8]>, I, J> PartialEq<EffectivePath<J>> for EffectivePath<I>
where
    I: Iterator<Item = (u16, V)> + Clone,
    J: Iterator<Item = (u16, W)> + Clone,
{
    fn eq(&self, other: &EffectivePath<J>) -> bool {
        self.segments().eq(other.segments())
    }
}

impl<V: AsRef<[u8]>, I: Iterator<Item = (u16, V)> + Clone> fmt::Display for EffectivePath<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.segments().next().is_none() {
            return f.write_str("/");
        }
        self.segments().try_for_each(|segment| write!(f, "/{segment}"))
    }
}

impl<V: AsRef<[u8]>, I: Iterator<Item = (u16, V)> + Clone> fmt::Debug for EffectivePath<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
