//! A request's one path, whichever option carried it.

use core::{fmt, iter};

use super::{Refusal, check};
use crate::syntax::option::{PROXY_CRI, PROXY_URI, URI_PATH};
use crate::syntax::{percent, proxy_uri};
use crate::{tables::Lookup, values::Abbrev};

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
pub fn path<'a, I>(options: I, table: impl Lookup) -> Result<EffectivePath<I::IntoIter>, PathError>
where
    I: IntoIterator<Item = (u16, &'a [u8]), IntoIter: Clone>,
{
    let options = options.into_iter();
    let abbrev = check(options.clone(), table)?;
    let mut has_proxy_uri = false;
    for (number, value) in options.clone() {
        match number {
            PROXY_CRI => return Err(PathError::ProxyCri),
            PROXY_URI => match proxy_uri::split(value) {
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

impl<'a, I: Iterator<Item = (u16, &'a [u8])> + Clone> EffectivePath<I> {
    /// The path's segments.
    pub fn segments(&self) -> impl Iterator<Item = Segment<'a>> + use<'a, I> {
        let mut expanded = self.abbrev.map(|abbrev| abbrev.segments().bytes());
        // A Proxy-Uri overrides Uri-Path (RFC 7252, section 5.10.2).
        let mut in_uri = self.proxy_uri().map(|[_, path, _]| {
            let below_root = path.get(1..).filter(|rest| !rest.is_empty());
            below_root.into_iter().flat_map(|rest| rest.split(|&byte| byte == b'/'))
        });
        let mut options = self.options.clone();
        iter::from_fn(move || {
            Some(Segment(match (&mut expanded, &mut in_uri) {
                (Some(segments), _) => percent::Decode::literal(segments.next()?),
                (None, Some(segments)) => percent::Decode::new(segments.next()?),
                (None, None) => percent::Decode::literal(options.find(|o| o.0 == URI_PATH)?.1),
            }))
        })
    }

    /// Whether the path has exactly these segments.
    pub fn is(&self, segments: impl IntoIterator<Item = impl AsRef<[u8]>>) -> bool {
        let mut ours = self.segments();
        segments.into_iter().all(|theirs| ours.next().is_some_and(|ours| ours == theirs))
            && ours.next().is_none()
    }

    pub(crate) fn proxy_uri(&self) -> Option<[&'a [u8]; 3]> {
        proxy_uri::split(self.options.clone().find(|&(number, _)| number == PROXY_URI)?.1)
    }
}

impl<'a, 'b, I, J> PartialEq<EffectivePath<J>> for EffectivePath<I>
where
    I: Iterator<Item = (u16, &'a [u8])> + Clone,
    J: Iterator<Item = (u16, &'b [u8])> + Clone,
{
    fn eq(&self, other: &EffectivePath<J>) -> bool {
        self.segments().eq(other.segments())
    }
}

impl<'a, I: Iterator<Item = (u16, &'a [u8])> + Clone> fmt::Display for EffectivePath<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.segments().next().is_none() {
            return f.write_str("/");
        }
        self.segments().try_for_each(|segment| write!(f, "/{segment}"))
    }
}

impl<'a, I: Iterator<Item = (u16, &'a [u8])> + Clone> fmt::Debug for EffectivePath<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One segment of an [`EffectivePath`]. It compares to text and bytes, and displays as in a URI.
#[derive(Debug, Clone)]
pub struct Segment<'a>(percent::Decode<'a>);

impl<'a> Segment<'a> {
    /// The segment as a Uri-Path option holds it.
    pub fn bytes(&self) -> impl Iterator<Item = u8> + use<'a> {
        self.0.clone()
    }
}

impl PartialEq<Segment<'_>> for Segment<'_> {
    fn eq(&self, other: &Segment<'_>) -> bool {
        self.bytes().eq(other.bytes())
    }
}

impl<T: AsRef<[u8]>> PartialEq<T> for Segment<'_> {
    fn eq(&self, other: &T) -> bool {
        self.bytes().eq(other.as_ref().iter().copied())
    }
}

impl fmt::Display for Segment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        percent::encode(f, self.bytes(), percent::IN_SEGMENT)
    }
}
