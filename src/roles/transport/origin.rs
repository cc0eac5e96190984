//! Scheme, host and port.

use core::{fmt, net::SocketAddr};

use iri_string::types::UriReferenceStr;

use super::{Host, UriError};

/// A CoAP transport, by its URI scheme (RFC 7252 and RFC 8323).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Scheme {
    /// UDP.
    Coap,
    /// DTLS.
    Coaps,
    /// TCP.
    CoapTcp,
    /// TLS.
    CoapsTcp,
    /// WebSockets.
    CoapWs,
    /// WebSockets over TLS.
    CoapsWs,
}

impl Scheme {
    /// The scheme with this name, in any ASCII case.
    #[must_use]
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        [Self::Coap, Self::Coaps, Self::CoapTcp, Self::CoapsTcp, Self::CoapWs, Self::CoapsWs]
            .into_iter()
            .find(|scheme| scheme.name().as_bytes().eq_ignore_ascii_case(name.as_ref()))
    }

    /// The name, as in a URI.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Coap => "coap",
            Self::Coaps => "coaps",
            Self::CoapTcp => "coap+tcp",
            Self::CoapsTcp => "coaps+tcp",
            Self::CoapWs => "coap+ws",
            Self::CoapsWs => "coaps+ws",
        }
    }

    /// The port of a URI that names none.
    #[must_use]
    pub const fn default_port(self) -> u16 {
        match self {
            Self::Coap | Self::CoapTcp => 5683,
            Self::Coaps | Self::CoapsTcp => 5684,
            Self::CoapWs => 80,
            Self::CoapsWs => 443,
        }
    }

    /// Whether the transport is protected by DTLS or TLS.
    #[must_use]
    pub const fn is_secure(self) -> bool {
        matches!(self, Self::Coaps | Self::CoapsTcp | Self::CoapsWs)
    }
}

/// An endpoint: scheme, host and port. It compares and displays in normal form.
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

    /// The origin at a socket address.
    #[must_use]
    pub fn new(scheme: Scheme, address: SocketAddr) -> Self {
        Self { scheme, host: address.ip().into(), port: address.port() }
    }

    /// The origin of `reference` once it is resolved against `base` (RFC 3986, section 5.2.2).
    pub(super) fn resolve(
        reference: &'a UriReferenceStr,
        base: &'a UriReferenceStr,
    ) -> Result<Self, UriError> {
        let (scheme, authority) = match reference.scheme_str() {
            Some(scheme) => (Some(scheme), reference.authority_components()),
            None => (
                base.scheme_str(),
                reference.authority_components().or(base.authority_components()),
            ),
        };
        let scheme = scheme.and_then(Scheme::from_name).ok_or(UriError::Scheme)?;
        let authority = authority.filter(|it| it.userinfo().is_none()).ok_or(UriError::Host)?;
        let port = match authority.port() {
            None | Some("") => scheme.default_port(),
            Some(digits) => digits.parse().map_err(|_| UriError::Port)?,
        };
        Ok(Self { scheme, host: Host::parse(authority.host())?, port })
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
