//! A request's one path, whichever option carried it.

use core::{fmt, iter};

use super::{PathError, Segment, check};
use crate::syntax::option::{PROXY_CRI, PROXY_URI, URI_PATH};
use crate::syntax::proxy_uri;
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

/// The path of a request, from its Uri-Path-Abbrev, Proxy-Uri or Uri-Path options.
///
/// It is the path as RFC 7252 defines it, which a proxy forwards. A stack's router may still serve
/// another: for access control on an origin server, use [`strict_path`].
pub fn path<'a, I: Options<'a>>(
    options: I,
    table: impl Lookup,
) -> Result<EffectivePath<I::Iter>, PathError> {
    let options = options.into_options();
    let abbrev = check(options.clone(), table)?;
    let (mut has_uri_path, mut has_proxy_uri) = (false, false);
    for (number, value) in options.clone() {
        match number {
            URI_PATH => has_uri_path = true,
            PROXY_CRI => return Err(PathError::ProxyCri),
            PROXY_URI if has_proxy_uri || proxy_uri::split(value.as_ref()).is_none() => {
                return Err(PathError::InvalidProxyUri);
            }
            PROXY_URI => has_proxy_uri = true,
            _ => {}
        }
    }
    if has_uri_path && has_proxy_uri {
        return Err(PathError::TwoPaths);
    }
    let path = EffectivePath { options, abbrev };
    if path.segments().any(|segment| segment == "." || segment == "..") {
        return Err(PathError::DotSegment);
    }
    Ok(path)
}

/// Like [`path`], but also refuses whatever stacks read differently: a Proxy-Uri, and a segment
/// that is empty, holds a `/` or is not UTF-8.
///
/// Check access by this on an origin server. Behind this crate's expansion, the routers of coap-rs
/// and `coap-handler` serve the resource that it names.
///
/// It does not judge Proxy-Scheme or Uri-Host, so a request for another host passes. To refuse
/// those, also run the same-host check: `transport::SameHostProxy`, with the feature `transport`.
///
/// ```
/// use coap_path_abbrev::{Registry, server};
///
/// assert!(server::strict_path([(13, &[][..])], Registry)?.is([".well-known", "core"]));
/// // coap-rs would serve `/admin`.
/// assert!(server::strict_path([(11, &b""[..]), (11, b"admin")], Registry).is_err());
/// # Ok::<(), server::PathError>(())
/// ```
pub fn strict_path<'a, I: Options<'a>>(
    options: I,
    table: impl Lookup,
) -> Result<EffectivePath<I::Iter>, PathError> {
    let path = path(options, table)?;
    if path.proxy_uri().is_some() {
        return Err(PathError::ProxyUri);
    }
    if !path.segments().all(|segment| segment.is_plain_text()) {
        return Err(PathError::AmbiguousSegment);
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

    /// Whether the path has exactly these segments, or those of a [`Path`](crate::Path) or an
    /// [`Abbrev`]. The [module](super) shows a router.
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
