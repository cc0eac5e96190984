//! Hosts, compared by what they mean.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::net::IpAddr;

use super::{UriError, Zone};
use crate::syntax::percent;

/// The longest Uri-Host (RFC 7252, section 5.10).
pub(super) const MAX_LEN: usize = 255;
const MAX_ADDRESS_LEN: usize = "[ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255]".len();

/// An IP address or a name. It compares and displays in normal form, with its [`Zone`].
///
/// An IPv4-mapped address, as a dual-stack socket reports it, is that IPv4 host.
#[derive(Debug, Clone, Copy)]
pub struct Host<'a>(Kind<'a>);

#[derive(Debug, Clone, Copy)]
enum Kind<'a> {
    Address(IpAddr, Option<Zone<'a>>),
    /// As written in a URI.
    Name(&'a str),
}

impl<'a> Host<'a> {
    /// From the host of a valid URI.
    pub(super) fn parse(text: &'a str) -> Result<Self, UriError> {
        if let Some(host) = Self::with_zone(text) {
            return Ok(host);
        }
        if normal_bytes(text).count() > MAX_LEN {
            return Err(UriError::TooLong);
        }
        // Judged as its Uri-Host would be, so that no escape can disguise an address as a name.
        let mut value = [0; MAX_ADDRESS_LEN + 1];
        let len = fill(&mut value, normal_bytes(text));
        match core::str::from_utf8(&value[..len]).ok().and_then(address) {
            Some(address) => Ok(address.into()),
            None if text.is_empty() || text.starts_with('[') => Err(UriError::Host),
            None => Ok(Self(Kind::Name(text))),
        }
    }

    /// From an IP literal with a zone.
    pub(super) fn with_zone(text: &'a str) -> Option<Self> {
        let (address, zone) = text.strip_prefix('[')?.strip_suffix(']')?.split_once('%')?;
        let host = Self::from(IpAddr::V6(address.parse().ok()?)).in_zone(Zone::parse(zone));
        host.zone().map(|_| host)
    }

    /// The same host in `zone`, if it is an address that takes one.
    pub(super) const fn in_zone(self, zone: Option<Zone<'a>>) -> Self {
        match self.0 {
            Kind::Address(ip @ IpAddr::V6(address), _) if Zone::applies_to(address) => {
                Self(Kind::Address(ip, zone))
            }
            _ => self,
        }
    }

    /// The link that a link-local address is on, if that is known.
    #[must_use]
    pub const fn zone(&self) -> Option<Zone<'a>> {
        match self.0 {
            Kind::Address(_, zone) => zone,
            Kind::Name(_) => None,
        }
    }

    /// The address, unless this is a name.
    #[must_use]
    pub const fn ip(&self) -> Option<IpAddr> {
        match self.0 {
            Kind::Address(address, _) => Some(address),
            Kind::Name(_) => None,
        }
    }

    /// The name as the URI spells it, unless this is an address.
    #[must_use]
    pub const fn name(&self) -> Option<&'a str> {
        match self.0 {
            Kind::Address(..) => None,
            Kind::Name(name) => Some(name),
        }
    }

    /// Whether a Uri-Host option names this host.
    pub(super) fn is_option_value(&self, value: &[u8]) -> bool {
        match self.0 {
            Kind::Address(ours, _) => {
                core::str::from_utf8(value).ok().and_then(address) == Some(ours)
            }
            Kind::Name(name) => normal_bytes(name).eq(value.iter().map(u8::to_ascii_lowercase)),
        }
    }

    /// Writes the value of the Uri-Host option (RFC 7252, section 6.4), and returns its length.
    pub(super) fn write_option_value(&self, buf: &mut [u8; MAX_LEN]) -> usize {
        match self.0 {
            Kind::Address(..) => {
                super::format_into(buf, &self.in_zone(None)).map_or(0, |text| text.len())
            }
            Kind::Name(name) => fill(buf, normal_bytes(name)),
        }
    }
}

/// Brackets are optional, because libcoap leaves them out of Uri-Host.
fn address(text: &str) -> Option<IpAddr> {
    let address = match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(literal) => IpAddr::V6(literal.parse().ok()?),
        None => text.parse().ok()?,
    };
    Some(address.to_canonical())
}

/// Returns how many of `bytes` fit.
fn fill(buf: &mut [u8], bytes: impl Iterator<Item = u8>) -> usize {
    buf.iter_mut().zip(bytes).map(|(slot, byte)| *slot = byte).count()
}

fn normal_bytes(name: &str) -> impl Iterator<Item = u8> {
    percent::Decode::new(name.as_bytes()).map(|byte| byte.to_ascii_lowercase())
}

impl From<IpAddr> for Host<'_> {
    fn from(address: IpAddr) -> Self {
        Self(Kind::Address(address.to_canonical(), None))
    }
}

impl PartialEq for Host<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self.0, other.0) {
            (Kind::Name(ours), Kind::Name(theirs)) => normal_bytes(ours).eq(normal_bytes(theirs)),
            _ => (self.ip(), self.zone()) == (other.ip(), other.zone()),
        }
    }
}

impl Eq for Host<'_> {}

impl Hash for Host<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ip(), self.zone()).hash(state);
        normal_bytes(self.name().unwrap_or_default()).for_each(|byte| state.write_u8(byte));
    }
}

impl fmt::Display for Host<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Address(IpAddr::V4(address), _) => write!(f, "{address}"),
            Kind::Address(IpAddr::V6(address), None) => write!(f, "[{address}]"),
            Kind::Address(IpAddr::V6(address), Some(zone)) => write!(f, "[{address}%25{zone}]"),
            Kind::Name(name) => percent::encode(f, normal_bytes(name), b"-._~!$&'()*+,;="),
        }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Host<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::Display2Format(self).format(f);
    }
}
