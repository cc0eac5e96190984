//! Look-up in the Uri-Path-Abbrev registry.

use super::compare::{same_bytes, same_words};
use super::{Index, hash, scan};
use crate::{Abbrev, segments::Decoded};

include!(concat!(env!("OUT_DIR"), "/abbrevs.rs"));

/// Where size counts, a few rows are searched in turn: the hash would outweigh them.
const SCAN: bool = cfg!(small_code) && ROW_COUNT <= 32;
pub(crate) const ROW_COUNT: usize = VALUES.len();
const NO_ROW: u32 = u32::MAX;

/// A step in the tree of segments. Node 0 is the root, and edge `n` leads to node `n + 1`.
struct Edge {
    parent: u32,
    segment: &'static str,
    row: u32,
}

#[inline(always)]
pub(crate) const fn row(position: usize) -> Option<Abbrev> {
    if position >= ROW_COUNT {
        return None;
    }
    let decoded = if DECODED.is_empty() { None } else { DECODED[position] };
    Some(Abbrev::new(VALUES[position] as _, PATHS[position], decoded))
}

/// The registry's row for an option value.
///
/// ```
/// # use coap_path_abbrev::expand;
/// assert_eq!(expand(301).unwrap().path(), "/.well-known/est/crts");
/// assert_eq!(expand(128), None);
/// ```
#[inline]
#[must_use]
pub const fn expand(value: u32) -> Option<Abbrev> {
    if SCAN {
        let mut position = 0;
        while let Some(abbrev) = row(position) {
            if abbrev.value() == value {
                return Some(abbrev);
            }
            position += 1;
        }
        return None;
    }
    match row(BY_VALUE.candidate(hash::value(value, BY_VALUE.seed))) {
        Some(abbrev) if abbrev.value() == value => Some(abbrev),
        _ => None,
    }
}

/// The registry's row for a path, spelled exactly as the registry spells it.
///
/// For a path that came in as options, use [`abbreviate_segments`]: joining them loses their
/// bounds.
///
/// ```
/// # use coap_path_abbrev::abbreviate;
/// assert_eq!(abbreviate("/.well-known/edhoc").unwrap().value(), 2);
/// assert_eq!(abbreviate("/.well-known/edhoc/"), None);
/// ```
#[inline]
#[must_use]
pub const fn abbreviate(path: &str) -> Option<Abbrev> {
    let path = path.as_bytes();
    if SCAN {
        let mut position = 0;
        while let Some(abbrev) = row(position) {
            if same_bytes(abbrev.path().as_bytes(), path) {
                return Some(abbrev);
            }
            position += 1;
        }
        return None;
    }
    match row(BY_PATH.candidate(hash::text(path, 0, BY_PATH.seed))) {
        Some(abbrev) if same_words(abbrev.path().as_bytes(), path) => Some(abbrev),
        _ => None,
    }
}

/// The registry's row for the values of a request's Uri-Path options.
///
/// ```
/// # use coap_path_abbrev::abbreviate_segments;
/// assert_eq!(abbreviate_segments([".well-known", "rd"]).unwrap().value(), 1);
/// assert_eq!(abbreviate_segments([".well-known/rd"]), None);
/// ```
#[inline]
pub fn abbreviate_segments(segments: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Option<Abbrev> {
    if SCAN {
        return scan::by_segments(Abbrev::all(), segments);
    }
    let mut node = 0;
    let mut found = None;
    for segment in segments {
        let segment = segment.as_ref();
        let hash = hash::text(segment, 0, BY_SEGMENT.seed ^ u64::from(node));
        let position = BY_SEGMENT.candidate(hash);
        let edge = EDGES.get(position)?;
        if edge.parent != node || !same_words(edge.segment.as_bytes(), segment) {
            return None;
        }
        node = position as u32 + 1;
        found = Some(edge.row);
    }
    match found {
        Some(position) => row(usize::try_from(position).ok()?),
        None => const { abbreviate("/") },
    }
}
