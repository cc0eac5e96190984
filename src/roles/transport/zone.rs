//! Which link a link-local address is on (RFC 4007, section 11).

use core::{fmt, net::Ipv6Addr};

/// A zone identifier. It has meaning on this node only, so it never goes on the wire.
///
/// In a URI, a zone loses a leading `25`, which is the rest of an escaped `%`. So `%251` is zone 1, and
/// zone 251 is written `%25251`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Zone<'a> {
    /// An interface's name, as the URI spells it.
    Name(&'a str),
    /// An interface's index, as in a socket address.
    Index(u32),
}

impl<'a> Zone<'a> {
    /// From what follows the `%` in an IP literal: RFC 6874's `25eth0`, or a bare `eth0`.
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let name = text.strip_prefix("25").filter(|name| !name.is_empty()).unwrap_or(text);
        let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte);
        let is_valid = !name.is_empty() && name.bytes().all(is_allowed);
        is_valid.then(|| name.parse().map_or(Self::Name(name), Self::Index))
    }

    /// Whether `address` names a node only together with a zone.
    pub(super) const fn applies_to(address: Ipv6Addr) -> bool {
        address.is_unicast_link_local() || address.is_multicast()
    }
}

impl fmt::Display for Zone<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => name.fmt(f),
            Self::Index(index) => index.fmt(f),
        }
    }
}
