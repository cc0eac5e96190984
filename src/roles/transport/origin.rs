//! Scheme, host and port.

use core::{fmt, net::SocketAddr};

use super::{Host, Scheme, UriError, Zone, reference::Reference};

/// An endpoint: scheme, host and port. It compares and displays in normal form.
///
/// The [`Zone`] of a link-local address is part of it. Write [`without_zone`](Self::without_zone)
/// into anything that you send.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Origin<'a> {
    scheme: Scheme,
    host: Host<'a>,
    port: u16,
}

impl<'a> Origin<'a> {
    /// The origin of a CoAP URI.
    pub fn parse(uri: &'a str) -> Result<Self, UriError> {
        super::Uri::parse(uri).map(|uri| uri.origin())
    }

    /// The origin at a socket address, in the zone of its scope ID.
    #[must_use]
    pub fn new(scheme: Scheme, address: SocketAddr) -> Self {
        let zone = match address {
            SocketAddr::V6(address) if address.scope_id() != 0 => {
                Some(Zone::Index(address.scope_id()))
            }
            _ => None,
        };
        Self { scheme, host: Host::from(address.ip()).in_zone(zone), port: address.port() }
    }

    /// The origin of `reference` once it is resolved against `base` (RFC 3986, section 5.2.2).
    ///
    /// A link-local address is on the link that `base` is on.
    pub(super) fn resolve(
        reference: &Reference<'a>,
        base: &Reference<'a>,
    ) -> Result<Self, UriError> {
        let (scheme, authority) = match reference.scheme {
            Some(scheme) => (Some(scheme), reference.authority),
            None => (base.scheme, reference.authority.or(base.authority)),
        };
        let scheme = scheme.and_then(Scheme::from_name).ok_or(UriError::Scheme)?;
        let authority = authority.filter(|it| !it.has_user_info).ok_or(UriError::Host)?;
        let port = match authority.port {
            None | Some("") => scheme.default_port(),
            Some(digits) => digits.parse().map_err(|_| UriError::Port)?,
        };
        let zone = base.authority.and_then(|base| Host::with_zone(base.host)?.zone());
        Ok(Self { scheme, host: Host::parse(authority.host)?.in_zone(zone), port })
    }

    /// The origin as other nodes name it.
    #[must_use]
    pub const fn without_zone(self) -> Self {
        Self { host: self.host.in_zone(None), ..self }
    }

    /// The transport.
    #[must_use]
    pub const fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The host.
    #[must_use]
    pub const fn host(&self) -> Host<'a> {
        self.host
    }

    /// The port, which is the scheme's default if the URI names none.
    #[must_use]
    pub const fn port(&self) -> u16 {
        self.port
    }
}

impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}", self.scheme.name(), self.host)?;
        if self.port == self.scheme.default_port() { Ok(()) } else { write!(f, ":{}", self.port) }
    }
}
