//! A server as a proxy for itself (section 2).

use core::fmt;

use super::{Origin, PROXY_SCHEME, PROXY_SCHEME_NUMBER, Scheme, URI_HOST, URI_PORT};
use crate::syntax::Bounded;
use crate::syntax::option::{self, PROXY_CRI, PROXY_URI};

/// The code of the response to [`NotOurOrigin`]: 5.05 Proxying Not Supported.
pub const PROXYING_NOT_SUPPORTED: u8 = 0xa5;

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
    #[must_use]
    pub const fn new(endpoint: Origin<'a>, origins: &'a [Origin<'a>]) -> Self {
        Self { endpoint, origins }
    }

    /// The origin that a proxy request is for, or `None` for a request that is not one.
    ///
    /// The draft uses Proxy-Scheme only, so Proxy-Uri and Proxy-Cri are refused.
    pub fn check(
        &self,
        options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    ) -> Result<Option<Origin<'a>>, NotOurOrigin> {
        let (mut scheme, mut host, mut port, mut has_repeat) = (None, None, None, false);
        let mut options = Bounded::new(options);
        for (number, value) in &mut options {
            let slot = match number {
                PROXY_SCHEME => &mut scheme,
                URI_HOST => &mut host,
                URI_PORT => &mut port,
                PROXY_URI | PROXY_CRI | PROXY_SCHEME_NUMBER => return Err(NotOurOrigin),
                _ => continue,
            };
            has_repeat |= slot.replace(value).is_some();
        }
        if options.is_cut_off() {
            return Err(NotOurOrigin);
        }
        let Some(scheme) = scheme else { return Ok(None) };
        let scheme = Scheme::from_name(scheme).filter(|scheme| {
            !has_repeat && (self.endpoint.scheme().is_secure() || !scheme.is_secure())
        });
        let port = match port {
            Some(bytes) => option::decode(bytes.as_ref()),
            None => Some(self.endpoint.port().into()),
        };
        let is_named = |origin: &&Origin<'a>| {
            let has_host = match &host {
                Some(value) => origin.host().is_option_value(value.as_ref()),
                None => origin.host() == self.endpoint.host(),
            };
            has_host && Some(origin.scheme()) == scheme && Some(origin.port().into()) == port
        };
        self.origins.iter().find(is_named).map(|&origin| Some(origin)).ok_or(NotOurOrigin)
    }
}
