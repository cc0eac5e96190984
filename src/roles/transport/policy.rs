//! What a request requires of a proxy (sections 2.2 and 7).

use super::Origin;

/// The caller's own number for a security context, such as a tenant or a set of keys.
///
/// A statement applies only within the context that it was filed under (section 7.4).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SecurityContext(u32);

impl SecurityContext {
    /// The context with this number. The default is 0.
    #[must_use]
    pub const fn new(id: u32) -> Self {
        Self(id)
    }
}

/// Whose credentials to demand before a request counts as secure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Credentials {
    /// The request requires none.
    None,
    /// Those that a direct request would demand. A certificate for the proxy's name will not do.
    Resource,
    /// Those configured for this trusted proxy, in (D)TLS. OSCORE still ends at the resource.
    TrustedProxy,
}

/// What a request requires, and whose word the client takes.
///
/// A resource with a secure scheme requires (D)TLS whatever this says.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Policy<'a> {
    tls: bool,
    oscore: bool,
    third_parties: bool,
    trusted_proxies: &'a [Origin<'a>],
    pub(super) context: SecurityContext,
}

impl<'a> Policy<'a> {
    /// Requires what the resource's scheme does, and believes the resource's own host only.
    #[must_use]
    pub const fn new() -> Self {
        let context = SecurityContext(0);
        Self { tls: false, oscore: false, third_parties: false, trusted_proxies: &[], context }
    }

    /// Requires DTLS or TLS.
    #[must_use]
    pub const fn requiring_tls(self) -> Self {
        Self { tls: true, ..self }
    }

    /// Requires OSCORE, which any transport can carry.
    #[must_use]
    pub const fn requiring_oscore(self) -> Self {
        Self { oscore: true, ..self }
    }

    /// Also believes other hosts, such as a Resource Directory, and unprotected statements about a
    /// secure resource. Whoever makes them can divert and watch the traffic (section 7.2).
    #[must_use]
    pub const fn believing_third_parties(self) -> Self {
        Self { third_parties: true, ..self }
    }

    /// Lets these proxies end (D)TLS with credentials of their own. It replaces any earlier list.
    #[must_use]
    pub const fn trusting(self, trusted_proxies: &'a [Origin<'a>]) -> Self {
        Self { trusted_proxies, ..self }
    }

    /// Uses only statements that were filed under `context`.
    #[must_use]
    pub const fn in_context(self, context: SecurityContext) -> Self {
        Self { context, ..self }
    }

    pub(super) const fn needs_tls(&self, resource: &Origin<'_>) -> bool {
        self.tls || resource.scheme().is_secure()
    }

    /// `author` is `None` for a document from outside CoAP.
    pub(super) fn believes(&self, author: Option<Origin<'_>>, resource: &Origin<'_>) -> bool {
        self.third_parties
            || author.is_some_and(|author| {
                author.host() == resource.host()
                    && (author.scheme().is_secure() || !resource.scheme().is_secure())
            })
    }

    /// `None` if the proxy cannot meet the requirements.
    pub(super) fn credentials(
        &self,
        proxy: &Origin<'_>,
        resource: &Origin<'_>,
    ) -> Option<Credentials> {
        if !self.needs_tls(resource) {
            return Some(if self.oscore { Credentials::Resource } else { Credentials::None });
        }
        let is_trusted = self.trusted_proxies.iter().any(|trusted| trusted == proxy);
        let credentials =
            if is_trusted { Credentials::TrustedProxy } else { Credentials::Resource };
        proxy.scheme().is_secure().then_some(credentials)
    }
}
