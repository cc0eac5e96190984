//! Look-up in the Uri-Path-Abbrev registry, which is a table like any other.

use super::data::*;
use super::{Lookup, Sealed, Table};
use crate::values::Abbrev;

include!(concat!(env!("OUT_DIR"), "/abbrevs.rs"));

pub(crate) const REGISTRY: Table = new_table(ROWS);

/// Every row of the Uri-Path-Abbrev registry, as a [`Lookup`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Registry;

impl Sealed for Registry {
    #[inline(always)]
    fn table(&self) -> Table {
        REGISTRY
    }
}

impl Lookup for Registry {}

impl Abbrev {
    /// Every row of the registry, by ascending value.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        ROWS.abbrevs.iter().copied()
    }
}

/// The registry's row for an option value.
///
/// It only looks up. To spell out a whole request, pick [`datagram::expand`](crate::datagram::expand)
/// for UDP, [`rewrite::expand`](crate::rewrite::expand) for other framings or a table of your own,
/// or your stack's [adapter](crate::manual::stacks).
///
/// ```
/// # use coap_path_abbrev::expand;
/// assert_eq!(expand(301).unwrap().path(), "/.well-known/est/crts");
/// assert_eq!(expand(128), None);
/// ```
#[inline(always)]
#[must_use]
pub const fn expand(value: u32) -> Option<Abbrev> {
    ROWS.expand(value)
}

/// The registry's row for a path, spelled exactly as the registry spells it.
///
/// For a path that came in as options, use [`abbreviate_segments`]: joining them loses their bounds.
///
/// ```
/// # use coap_path_abbrev::abbreviate;
/// assert_eq!(abbreviate("/.well-known/edhoc").unwrap().value(), 2);
/// assert_eq!(abbreviate("/.well-known/edhoc/"), None);
/// ```
#[inline]
#[must_use]
pub const fn abbreviate(path: &str) -> Option<Abbrev> {
    ROWS.abbreviate(path)
}

/// The registry's row for the values of a request's Uri-Path options.
///
/// It compares the segments that all rows start with, and hashes only the rest. So a row outside
/// `/.well-known` would cost one more hash for each look-up.
///
/// ```
/// # use coap_path_abbrev::abbreviate_segments;
/// assert_eq!(abbreviate_segments([".well-known", "rd"]).unwrap().value(), 1);
/// assert_eq!(abbreviate_segments([".well-known/rd"]), None);
/// ```
#[inline]
pub fn abbreviate_segments(segments: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Option<Abbrev> {
    Registry.abbreviate_segments(segments)
}
