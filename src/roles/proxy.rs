//! The rules for proxies (sections 2.3, 2.4 and 5).
//!
//! For access control, check [`server::path`]: it is the path that the origin server will see.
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

use core::fmt;

use super::client::{self, Delivery, Exchange, Peer, Support};
use super::server::{self, EffectivePath, PathError, Refusal};
use crate::syntax::option::{self, PROXY_URI, URI_PATH, URI_QUERY};
use crate::syntax::{Bounded, OPTION_NUMBER, percent, proxy_uri};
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
/// The use is always tentative, because a proxy must be able to fall back.
#[must_use]
pub fn abbreviate<const N: usize>(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
    upstream: &Peer<N>,
    delivery: Delivery,
) -> Exchange {
    upstream.start(client::abbreviation(options, table), Support::Likely, delivery, [])
}

/// The options' share of a cache key, the same for both forms of a path.
///
/// `options` are in wire order. Those marked NoCacheKey are left out, and an abbreviation that
/// cannot be expanded counts as it stands. Add the method, and first remove the options that
/// your cache handles itself, such as ETag. Cache nothing that [`forward`] refuses.
///
/// The bytes may differ between releases.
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
        option::is_cache_key(number) && !(number == OPTION_NUMBER && abbrev.is_some())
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

/// The request's URI at `origin`, such as `http://h.example`, for a Proxy-Uri or for HTTP.
///
/// Neither can carry the option, so the path is always expanded and an unknown value is an error.
pub fn uri<'a, I>(
    origin: impl fmt::Display,
    options: I,
    table: impl Lookup,
) -> Result<impl fmt::Display, PathError>
where
    I: IntoIterator<Item = (u16, &'a [u8]), IntoIter: Clone>,
{
    let options = options.into_iter();
    Ok(Uri { origin, path: server::path(options.clone(), table)?, options })
}

struct Uri<O, I> {
    origin: O,
    path: EffectivePath<I>,
    options: I,
}

impl<'a, O: fmt::Display, I: Iterator<Item = (u16, &'a [u8])> + Clone> fmt::Display for Uri<O, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.origin, self.path)?;
        let mut separator = "?";
        let mut write_argument = |argument: percent::Decode<'_>| {
            f.write_str(core::mem::replace(&mut separator, "&"))?;
            percent::encode(f, argument, percent::IN_QUERY)
        };
        match self.path.proxy_uri().and_then(proxy_uri::split) {
            Some([_, _, [b'?', query @ ..]]) => query
                .split(|&byte| byte == b'&')
                .try_for_each(|argument| write_argument(percent::Decode::new(argument))),
            Some(_) => Ok(()),
            None => (self.options.clone().filter(|&(number, _)| number == URI_QUERY))
                .try_for_each(|(_, argument)| write_argument(percent::Decode::literal(argument))),
        }
    }
}
