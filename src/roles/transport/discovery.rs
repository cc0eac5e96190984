//! From a link-format document to the proxies that a request may use.

use core::time::Duration;

use super::reference::Reference;
use super::{Candidate, Origin, Policy, SecurityContext, Uri, UriError, format, format_into};
use crate::roles::link_format::{self, Link};
use crate::{syntax::option::URI_QUERY, values::Relation};

/// A link-format document, with where and when it came from.
#[derive(Debug, Clone, Copy)]
pub struct Discovery<'a> {
    payload: &'a [u8],
    base: Reference<'a>,
    expires: Duration,
    context: SecurityContext,
}

/// "`context` has the proxy `proxy`."
struct Statement<'a> {
    context: Origin<'a>,
    proxy: Origin<'a>,
    is_unique: bool,
}

impl<'a> Discovery<'a> {
    /// `payload` came from `base`, and is fresh for `max_age` seconds (60 without that option).
    ///
    /// After a multicast request, `base` has the responder's address. Its zone passes to each
    /// link-local address in the document. It may be an HTTP URI.
    ///
    /// `base` need not have a usable origin, as `coap://h:99999` has not. The document then counts only
    /// with [`Policy::believing_third_parties`], and a link that takes its host from `base` is skipped.
    pub fn new(
        payload: &'a [u8],
        base: &'a str,
        received: Duration,
        max_age: u32,
    ) -> Result<Self, UriError> {
        let base = Reference::parse_absolute(base)?;
        let expires = received.saturating_add(Duration::from_secs(max_age.into()));
        Ok(Self { payload, base, expires, context: SecurityContext::default() })
    }

    /// Files the document's statements under `context`.
    #[must_use]
    pub const fn in_context(self, context: SecurityContext) -> Self {
        Self { context, ..self }
    }

    /// The origin of a link's context: its anchor's, or else its target's (RFC 6690, section 2.1).
    pub fn link_context(&self, link: &Link<'a>) -> Result<Origin<'a>, UriError> {
        let text = match link.attribute("anchor") {
            Some(anchor) => anchor.value().and_then(|value| value.as_str()),
            None => Some(link.target()),
        };
        Origin::resolve(&Reference::parse(text.ok_or(UriError::Malformed)?)?, &self.base)
    }

    /// The proxies through which `policy` lets a request reach `resource`, in document order.
    ///
    /// Links that cannot be used are skipped. A syntax error ends the list;
    /// [`link_format::parse`] tells which.
    pub fn candidates<'r>(
        &self,
        resource: Origin<'r>,
        policy: Policy<'r>,
        now: Duration,
    ) -> impl Iterator<Item = Candidate<'a>> + use<'a, 'r> {
        let author = Origin::resolve(&self.base, &self.base).ok();
        let applies = now < self.expires
            && self.context == policy.context
            && policy.believes(author, &resource);
        let this = *self;
        link_format::parse(if applies { self.payload } else { &[] }).filter_map(move |link| {
            let Statement { context, proxy, is_unique } = this.statement(&link.ok()?)?;
            let credentials =
                policy.credentials(&proxy, &resource).filter(|_| context == resource)?;
            // (D)TLS does not authenticate the scheme, so the request must name it.
            let is_implied = is_unique && !policy.needs_tls(&resource);
            Some(Candidate::new(context, proxy, credentials, is_unique, is_implied))
        })
    }

    /// Whether a cache may answer requests for `canonical` with responses from `alias` (section 5).
    ///
    /// Never use it the other way round: any host can name another as its unique proxy, and could
    /// so fill the other's cache entries.
    #[must_use]
    pub fn is_alias(
        &self,
        alias: Uri<'_>,
        canonical: Uri<'_>,
        policy: Policy<'_>,
        now: Duration,
    ) -> bool {
        alias.same_local_part(&canonical)
            && self
                .candidates(canonical.origin(), policy, now)
                .any(|candidate| candidate.is_unique() && candidate.proxy() == alias.origin())
    }

    fn statement(&self, link: &Link<'a>) -> Option<Statement<'a>> {
        let is_unique = link.has_relation("has-unique-proxy");
        if !is_unique && !link.has_relation("has-proxy") {
            return None;
        }
        let target = Reference::parse(link.target()).ok()?;
        let is_root = match target.path {
            // Without an authority, an empty path stands for the document's own.
            "" => target.authority.is_some(),
            path => path == "/",
        };
        if !is_root || target.query.is_some() || link.target().contains('#') {
            return None;
        }
        let proxy = Origin::resolve(&target, &self.base).ok()?;
        Some(Statement { context: self.link_context(link).ok()?, proxy, is_unique })
    }
}

/// The Uri-Query options that ask a Resource Directory for a host's proxies (section 2.5).
///
/// The anchor filter ends in `*`, because a directory may store the anchor with a trailing slash.
/// The answer can therefore hold other hosts' links too, which [`Discovery::candidates`] drops.
///
/// A directory matches `relation` literally, so ask for `has-proxy` and `has-unique-proxy` in turn.
pub fn directory_query<'b>(
    host: Origin<'_>,
    relation: Relation,
    buf: &'b mut [u8],
) -> Result<[(u16, &'b [u8]); 2], UriError> {
    let host = host.without_zone();
    let anchor_len = format(&mut [], &format_args!("anchor={host}*"));
    if anchor_len > u8::MAX.into() {
        return Err(UriError::TooLong);
    }
    let (anchor, rel) =
        format_into(buf, &format_args!("anchor={host}*rel={relation}"))?.split_at(anchor_len);
    Ok([(URI_QUERY, anchor), (URI_QUERY, rel)])
}

#[cfg(feature = "defmt")]
impl defmt::Format for Discovery<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Discovery({}, until {})",
            Origin::resolve(&self.base, &self.base).ok(),
            self.expires
        );
    }
}
