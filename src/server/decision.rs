//! Whether a request's Uri-Path-Abbrev option can be processed.

use core::{fmt, ops::Range};

use crate::option::{self, PROXY_CRI, PROXY_URI, URI_PATH};
use crate::{Abbrev, Lookup, OPTION_NUMBER, proxy_uri};

/// Why a request's Uri-Path-Abbrev option cannot be processed. Answer with
/// [`BAD_OPTION`](super::BAD_OPTION).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refusal {
    /// The table lacks the value.
    UnknownValue(u32),
    /// The value has more than four bytes.
    ValueTooLong,
    /// The option occurs more than once.
    Repeated,
    /// The request has Uri-Path too.
    WithUriPath,
    /// The request has a Proxy-Uri with a path.
    ProxyUriHasPath,
    /// The request has two Proxy-Uri options, or one that is not an absolute URI with a host.
    InvalidProxyUri,
    /// The request has a Proxy-Uri with no room for the path.
    ProxyUriTooLong,
    /// The request has a Proxy-Cri. Pass the options that it decomposes into instead.
    WithProxyCri,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Uri-Path-Abbrev ")?;
        f.write_str(match self {
            Self::UnknownValue(value) => return write!(f, "has the unknown value {value}"),
            Self::ValueTooLong => "has more than four bytes",
            Self::Repeated => "is repeated",
            Self::WithUriPath => "stands beside Uri-Path",
            Self::ProxyUriHasPath => "stands beside a Proxy-Uri that has a path",
            Self::InvalidProxyUri => "stands beside an invalid Proxy-Uri",
            Self::ProxyUriTooLong => "would make the Proxy-Uri too long",
            Self::WithProxyCri => "stands beside Proxy-Cri",
        })
    }
}

impl core::error::Error for Refusal {}

/// The abbreviation that a request uses, `None` if it uses none, or why it must be refused.
///
/// `options` are the request's, in any order.
pub fn check(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
) -> Result<Option<Abbrev>, Refusal> {
    Ok(decide(options, table)?.map(|expansion| expansion.abbrev))
}

pub(crate) struct Expansion {
    pub(crate) abbrev: Abbrev,
    /// The bytes of the Proxy-Uri that the path replaces, if there is one.
    pub(crate) in_proxy_uri: Option<Range<usize>>,
}

#[inline(always)]
pub(crate) fn decide(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
) -> Result<Option<Expansion>, Refusal> {
    let (mut value, mut conflict, mut in_proxy_uri) = (None, None, None);
    let mut len_without_path = 0;
    for (number, bytes) in options {
        let bytes = bytes.as_ref();
        match number {
            OPTION_NUMBER if value.is_none() => value = Some(option::decode(bytes)),
            OPTION_NUMBER => conflict = Some(Refusal::Repeated),
            URI_PATH => conflict = Some(Refusal::WithUriPath),
            PROXY_CRI => conflict = Some(Refusal::WithProxyCri),
            PROXY_URI => match (proxy_uri::path_range(bytes), &in_proxy_uri) {
                (Some(path), None) if path.end - path.start <= 1 => {
                    len_without_path = bytes.len() - (path.end - path.start);
                    in_proxy_uri = Some(path);
                }
                (Some(_), None) => conflict = Some(Refusal::ProxyUriHasPath),
                _ => conflict = Some(Refusal::InvalidProxyUri),
            },
            _ => {}
        }
    }

    let Some(value) = value else { return Ok(None) };
    let value = value.ok_or(Refusal::ValueTooLong)?;
    // The value comes first: a later draft may let a new one repeat or mix (Appendix B).
    let abbrev = table.expand(value).ok_or(Refusal::UnknownValue(value))?;
    if let Some(refusal) = conflict {
        return Err(refusal);
    }
    if in_proxy_uri.is_some() && len_without_path + abbrev.path().len() > proxy_uri::MAX_LEN {
        return Err(Refusal::ProxyUriTooLong);
    }
    Ok(Some(Expansion { abbrev, in_proxy_uri }))
}
