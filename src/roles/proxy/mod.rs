//! The rules for proxies: how to forward and cache a request that has an abbreviated path.
//!
//! [`forward`] tells whether to *expand* the abbreviation into Uri-Path options, or to pass it on.
//! [`cache_key`] gives both forms of a request the same key. [`uri()`] writes a request's whole URI, for
//! a Proxy-Uri or for HTTP. The rules are those of sections 2.3, 2.4 and 5 of the draft.
//!
//! If your proxy controls access, judge a request by [`server::path`], which is the path that you
//! forward. Some origin servers, such as coap-rs, join segments or drop empty ones. In front of those,
//! also check what you send with [`server::strict_path`].
//!
//! ```
//! use coap_path_abbrev::{Registry, proxy};
//!
//! let short = [(13, &[][..]), (15, b"rt=x")];
//! let long = [(11, &b".well-known"[..]), (11, b"core"), (15, b"rt=x")];
//! assert!(proxy::cache_key(short, Registry).eq(proxy::cache_key(long, Registry)));
//!
//! let uri = proxy::uri("http://h.example", short, Registry)?;
//! assert_eq!(uri.to_string(), "http://h.example/.well-known/core?rt=x");
//! # Ok::<(), coap_path_abbrev::server::PathError>(())
//! ```

mod uri;

pub use uri::uri;

use super::client::{self, Delivery, Exchange, Peer, Support};
use super::server::{self, Refusal};
use crate::syntax::option::{self, OBSERVE, PROXY_URI, URI_PATH};
use crate::syntax::{Bounded, OPTION_NUMBER};
use crate::{tables::Lookup, values::Abbrev};

/// Whether a proxy decides by the path who may pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Role {
    /// It only forwards, so a value that it does not know is for the origin server to judge.
    Forwarding,
    /// It enforces access control, so it refuses a path that it cannot see.
    AccessControl,
}

/// How to forward a request.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Forward {
    /// With its options as they are.
    Unchanged,
    /// With this abbreviation expanded, which every server understands.
    Expanded(Abbrev),
}

/// How to forward a request, or why to answer it with 4.02.
pub fn forward(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
    role: Role,
) -> Result<Forward, Refusal> {
    match server::check(options, table) {
        Ok(abbrev) => Ok(abbrev.map_or(Forward::Unchanged, Forward::Expanded)),
        Err(Refusal::UnknownValue(_)) if role == Role::Forwarding => Ok(Forward::Unchanged),
        Err(refusal) => Err(refusal),
    }
}

/// Starts to forward a spelled-out request to a server that likely supports its abbreviation.
///
/// Call it only for a request without Uri-Path-Abbrev. For one that has the option, such as an unknown
/// value that [`forward`] passes on, it reports [`SpelledOut`](crate::Form::SpelledOut) all the same.
///
/// A proxy must be able to fall back, so the use is always tentative. Where [`Peer::start`] finds
/// an option that rules a fallback out, such as Block1, the path stays spelled out. So it does beside
/// Observe, where [a late refusal could end the observation](client#hazards-of-tentative-use).
///
/// Call it for the first message of a transfer. **Keep the [`Exchange`] for every later block**, an
/// observation's too. With a new one, a request for a later block could change its form or fall back,
/// and the server would run the request again.
///
/// # Your client's POST can run twice
///
/// The request also falls back after a 5.02, or after silence if it is non-confirmable. **The server
/// may have run it by then**, and your client never chose that risk. The other [hazards of tentative
/// use](client#hazards-of-tentative-use) apply too.
///
/// To avoid the second run, forward the request confirmable, and call [`Peer::start`] yourself with
/// [`Support::KnownForOtherValues`]. The request then falls back only on a 4.02, as section 2.3 of the
/// draft demands. That suits only a request without Observe, and a server that knows the option. For
/// any other, leave the path spelled out.
///
/// ```
/// use coap_path_abbrev::Registry;
/// use coap_path_abbrev::client::{self, Delivery, Next, Outcome, Peer, Support};
///
/// let options = [(11, &b".well-known"[..]), (11, b"rd")];
/// let abbrev = client::abbreviation(options, Registry);
/// let numbers = options.map(|(number, _)| number);
/// let mut upstream = Peer::new();
///
/// let (bad_gateway, bad_option) = (0xa2, 0x82);
/// for (code, next) in [(bad_gateway, Next::Deliver), (bad_option, Next::Resend)] {
///     let support = Support::KnownForOtherValues;
///     let mut exchange = upstream.start(abbrev, support, Delivery::Confirmable, numbers);
///     assert_eq!(upstream.handle(&mut exchange, Outcome::Response(code)), next);
/// }
/// ```
#[must_use]
pub fn abbreviate<const N: usize>(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
    upstream: &Peer<N>,
    delivery: Delivery,
) -> Exchange {
    // The options can be read only once, so look for an obstacle on the way.
    let mut has_obstacle = false;
    let options = options.into_iter().inspect(|&(number, _)| {
        has_obstacle |= number == OBSERVE || client::rules_out_fallback(number);
    });
    let abbrev = client::abbreviation(options, table);
    upstream.start(abbrev.filter(|_| !has_obstacle), Support::Likely, delivery, [])
}

/// The options' share of a cache key, the same for both forms of a path.
///
/// `options` are in wire order. Observe and the options marked NoCacheKey are left out, and an
/// abbreviation that cannot be expanded counts as it stands. First remove the options that your
/// cache handles itself, such as ETag. Cache nothing that [`forward`] refuses.
///
/// Add the method to the key yourself. **For a FETCH, add the payload too** (RFC 8132, section 2),
/// or two different queries would share one response.
///
/// The bytes may differ between releases. In a task that must be `Send`, [finish with the iterator
/// before an `.await`](option::merge#in-a-task-that-must-be-send).
pub fn cache_key<'a, I>(options: I, table: impl Lookup) -> impl Iterator<Item = u8>
where
    I: IntoIterator<Item = (u16, &'a [u8]), IntoIter: Clone>,
{
    let options = Bounded::new(options);
    let expansion = server::decide(options.clone(), table).ok().flatten();
    let abbrev = expansion.as_ref().map(|expansion| expansion.abbrev);

    let segments =
        expansion.filter(|e| e.in_proxy_uri.is_none()).map(|e| e.abbrev.segments().bytes());
    let path = segments.unwrap_or_default().map(|segment| (URI_PATH, segment));
    let kept = options.filter(move |&(number, _)| {
        // RFC 7641, section 2, excepts Observe, though its number does not say so.
        option::is_cache_key(number)
            && number != OBSERVE
            && !(number == OPTION_NUMBER && abbrev.is_some())
    });
    option::merge(kept, path).flat_map(move |(number, value)| {
        let pieces = abbrev
            .filter(|_| number == PROXY_URI)
            .and_then(|abbrev| server::expand_proxy_uri(value, abbrev))
            .unwrap_or([value, &[], &[]]);
        // The length keeps one option's bytes from passing for two options.
        let len = pieces.iter().map(|piece| piece.len() as u32).sum::<u32>();
        let bytes = pieces.into_iter().flatten().copied();
        number.to_be_bytes().into_iter().chain(len.to_be_bytes()).chain(bytes)
    })
}
