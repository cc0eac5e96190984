//! A server as a proxy for itself (section 2).

use core::fmt;

use super::{Origin, PROXY_SCHEME, PROXY_SCHEME_NUMBER, Scheme, URI_HOST, URI_PORT};
use crate::syntax::Bounded;
use crate::syntax::option::{self, PROXY_CRI, PROXY_URI};

/// The code of the response to [`NotOurOrigin`]: 5.05 Proxying Not Supported.
pub const PROXYING_NOT_SUPPORTED: u8 = crate::roles::server::PROXYING_NOT_SUPPORTED;

/// A proxy request for an origin that is not the server's own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct NotOurOrigin;

impl fmt::Display for NotOurOrigin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the proxy request names none of this server's origins")
    }
}

impl core::error::Error for NotOurOrigin {}

/// One listening endpoint of a server that proxies for its own origins only.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SameHostProxy<'a> {
    endpoint: Origin<'a>,
    origins: &'a [Origin<'a>],
}

impl<'a> SameHostProxy<'a> {
    /// Requests arrive at `endpoint`, whose host and port stand in for a missing Uri-Host and
    /// Uri-Port. It serves `origins`, the secure ones only if it is secure itself.
    ///
    /// **List every name of the server in `origins`**: each address and each host name that a
    /// client may know it by. Nothing is resolved, so a request for any other name is refused.
    ///
    /// A request names no zone. Where origins differ only in theirs, the one in the zone of `endpoint`
    /// is chosen.
    #[must_use]
    pub const fn new(endpoint: Origin<'a>, origins: &'a [Origin<'a>]) -> Self {
        Self { endpoint, origins }
    }

    /// The origin that a proxy request is for, or `None` for a request that is not one.
    ///
    /// It may name that by Proxy-Uri, or by Proxy-Scheme or Proxy-Scheme-Number with Uri-Host and
    /// Uri-Port. A request with two of those three, or with Proxy-Cri, is refused. With a
    /// Proxy-Uri, serve its [`Uri::options`](super::Uri::options).
    pub fn check(
        &self,
        options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    ) -> Result<Option<Origin<'a>>, NotOurOrigin> {
        let (mut target, mut host, mut port, mut has_repeat) = (None, None, None, false);
        let mut options = Bounded::new(options);
        for (number, value) in &mut options {
            has_repeat |= match number {
                PROXY_URI | PROXY_SCHEME | PROXY_SCHEME_NUMBER => {
                    target.replace((number, value)).is_some()
                }
                URI_HOST => host.replace(value).is_some(),
                URI_PORT => port.replace(value).is_some(),
                PROXY_CRI => return Err(NotOurOrigin),
                _ => false,
            };
        }
        if options.is_cut_off() || has_repeat && target.is_some() {
            return Err(NotOurOrigin);
        }
        let Some((number, value)) = target else { return Ok(None) };
        let (value, host) = (value.as_ref(), host.as_ref().map(AsRef::as_ref));
        let port = port.as_ref().map(AsRef::as_ref);
        let origin = match number {
            PROXY_URI => self.named_by_uri(value),
            PROXY_SCHEME => self.named_by(Scheme::from_name(value), host, port),
            _ => self.named_by(option::decode(value).and_then(Scheme::from_number), host, port),
        };
        let is_served =
            |it: &Origin<'_>| self.endpoint.scheme().is_secure() || !it.scheme().is_secure();
        origin.filter(is_served).map(Some).ok_or(NotOurOrigin)
    }

    fn named_by_uri(&self, uri: &[u8]) -> Option<Origin<'a>> {
        let named = Origin::parse(core::str::from_utf8(uri).ok()?).ok()?;
        self.find(|origin| origin.without_zone() == named)
    }

    fn named_by(
        &self,
        scheme: Option<Scheme>,
        host: Option<&[u8]>,
        port: Option<&[u8]>,
    ) -> Option<Origin<'a>> {
        let (scheme, port) =
            (scheme?, port.map_or(Some(self.endpoint.port().into()), option::decode)?);
        self.find(|origin| {
            let has_host = match host {
                Some(value) => origin.host().is_option_value(value),
                None => origin.host() == self.endpoint.host(),
            };
            has_host && origin.scheme() == scheme && u32::from(origin.port()) == port
        })
    }

    /// The same link-local address is another host on each link (RFC 4007, section 6).
    fn find(&self, is_named: impl FnMut(&Origin<'a>) -> bool) -> Option<Origin<'a>> {
        let is_elsewhere =
            |origin: &Origin<'_>| origin.host().zone() != self.endpoint.host().zone();
        self.origins.iter().copied().filter(is_named).min_by_key(is_elsewhere)
    }
}
