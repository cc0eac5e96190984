//! Whether a request's Uri-Path-Abbrev option can be processed.

use core::{fmt, ops::Range};

use crate::syntax::option::{self, PROXY_CRI, PROXY_URI, URI_PATH};
use crate::syntax::{Bounded, OPTION_NUMBER, proxy_uri};
use crate::{tables::Lookup, values::Abbrev};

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
    /// The request has two Proxy-Uri options, or one that is no absolute URI with a host.
    InvalidProxyUri,
    /// The request has a Proxy-Uri with no room for the path.
    ProxyUriTooLong,
    /// The request has a Proxy-Cri. Pass the options that it decomposes into instead.
    WithProxyCri,
    /// The request has option 65535 sixteen times. Repeating that without end is how liboscore
    /// shows an option that it cannot read.
    Unreadable,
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
            Self::Unreadable => "may be among options that the stack cannot read",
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

/// The pieces of the Proxy-Uri `uri` with the path of `abbrev` in it, for an adapter to join.
///
/// It is `Some` for the Proxy-Uri of any request for which [`check`] has given `abbrev`.
#[must_use]
pub fn expand_proxy_uri(uri: &[u8], abbrev: Abbrev) -> Option<[&[u8]; 3]> {
    let [origin, _, query] = proxy_uri::split(uri).filter(|[_, path, _]| path.len() <= 1)?;
    Some([origin, abbrev.path().as_bytes(), query])
}

pub(crate) fn decide(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
) -> Result<Option<Expansion>, Refusal> {
    let (mut options, mut survey) = (Bounded::new(options), Survey::new());
    options.by_ref().for_each(|(number, value)| survey.note(number, value));
    if options.is_cut_off() {
        return Err(Refusal::Unreadable);
    }
    survey.decide(table)
}

/// [`check`] for a server that is no proxy. It refuses any Proxy-Uri, and so links no URI grammar.
#[cfg(feature = "coapcore")]
pub(crate) fn check_at_origin<V: AsRef<[u8]>>(
    options: impl IntoIterator<Item = (u16, V)>,
    table: impl Lookup,
) -> Result<Option<Abbrev>, super::PathError> {
    let (mut options, mut survey) = (Bounded::new(options), Survey::new());
    for (number, value) in &mut options {
        match number {
            PROXY_URI => return Err(super::PathError::ProxyUri),
            PROXY_CRI => return Err(super::PathError::ProxyCri),
            _ => survey.note(number, value),
        }
    }
    if options.is_cut_off() {
        return Err(Refusal::Unreadable.into());
    }
    let Some(value) = survey.value else { return Ok(None) };
    Ok(Some(shared_row_for(value.as_ref(), survey.conflict, table)?))
}

/// One copy for all types of message. `coapcore` has three.
#[cfg(feature = "coapcore")]
#[inline(never)]
fn shared_row_for(
    value: &[u8],
    conflict: Option<Refusal>,
    table: impl Lookup,
) -> Result<Abbrev, Refusal> {
    row_for(value, conflict, table)
}

pub(crate) struct Expansion {
    pub(crate) abbrev: Abbrev,
    /// The bytes of the Proxy-Uri that the path replaces, if there is one.
    pub(crate) in_proxy_uri: Option<Range<usize>>,
}

/// What matters of a request's options, gathered one by one.
pub(crate) struct Survey<V> {
    value: Option<V>,
    proxy_uri: Option<V>,
    /// Why some option is one too many.
    conflict: Option<Refusal>,
}

impl<V: AsRef<[u8]>> Survey<V> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self { value: None, proxy_uri: None, conflict: None }
    }

    #[inline(always)]
    pub(crate) fn note(&mut self, number: u16, value: V) {
        match number {
            OPTION_NUMBER if self.value.is_none() => self.value = Some(value),
            PROXY_URI if self.proxy_uri.is_none() => self.proxy_uri = Some(value),
            OPTION_NUMBER => self.conflict = Some(Refusal::Repeated),
            PROXY_URI => self.conflict = Some(Refusal::InvalidProxyUri),
            URI_PATH => self.conflict = Some(Refusal::WithUriPath),
            PROXY_CRI => self.conflict = Some(Refusal::WithProxyCri),
            _ => {}
        }
    }

    #[inline(always)]
    pub(crate) fn decide(self, table: impl Lookup) -> Result<Option<Expansion>, Refusal> {
        let Some(value) = self.value else { return Ok(None) };
        let abbrev = row_for(value.as_ref(), self.conflict, table)?;
        let Some(uri) = self.proxy_uri else {
            return Ok(Some(Expansion { abbrev, in_proxy_uri: None }));
        };
        let old = proxy_uri::path_range(uri.as_ref()).ok_or(Refusal::InvalidProxyUri)?;
        let old_len = old.end - old.start;
        if old_len > 1 {
            return Err(Refusal::ProxyUriHasPath);
        }
        if uri.as_ref().len() - old_len + abbrev.path().len() > option::MAX_PROXY_URI_LEN {
            return Err(Refusal::ProxyUriTooLong);
        }
        Ok(Some(Expansion { abbrev, in_proxy_uri: Some(old) }))
    }
}

/// The part of the decision that holds with or without a Proxy-Uri.
#[inline(always)]
fn row_for(value: &[u8], conflict: Option<Refusal>, table: impl Lookup) -> Result<Abbrev, Refusal> {
    let value = option::decode(value).ok_or(Refusal::ValueTooLong)?;
    // The value comes first: a later draft may let a new one repeat or mix (Appendix B).
    let abbrev = table.expand(value).ok_or(Refusal::UnknownValue(value))?;
    conflict.map_or(Ok(abbrev), Err)
}
