//! Why a request has no one path.

use core::fmt;

use super::Refusal;

/// Why a request has no path that every reader would agree on. Answer `ProxyUri` and `ProxyCri`
/// with 5.05 Proxying Not Supported, and the others with [`BAD_OPTION`](super::BAD_OPTION).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PathError {
    /// Its Uri-Path-Abbrev option cannot be processed.
    Refused(Refusal),
    /// Its Proxy-Uri is repeated, or is no absolute URI with a host.
    InvalidProxyUri,
    /// It has a Proxy-Cri. Pass the options that it decomposes into instead.
    ProxyCri,
    /// A segment is `.` or `..`, which some readers resolve and others do not.
    DotSegment,
    /// It has both Uri-Path and Proxy-Uri, which RFC 7252 forbids (section 5.10.2).
    TwoPaths,
    /// It has a Proxy-Uri, which the routers of origin servers ignore.
    ProxyUri,
    /// A segment is empty, holds a `/` or is not UTF-8. Some routers drop or split such a segment.
    AmbiguousSegment,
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
            Self::TwoPaths => "the request has both Uri-Path and Proxy-Uri",
            Self::ProxyUri => "the path is in a Proxy-Uri",
            Self::AmbiguousSegment => "a segment is empty, holds a `/` or is not UTF-8",
        })
    }
}

impl core::error::Error for PathError {}
