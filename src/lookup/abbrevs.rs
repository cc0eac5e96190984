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

/// `row(position)` if `is_match`. An index takes the place of a branch that misses would upset.
#[inline(always)]
const fn row_if(is_match: bool, position: usize) -> Option<Abbrev> {
    const CHOICES: &[[Option<&str>; 2]; ROW_COUNT] = &{
        let mut choices = [[None; 2]; ROW_COUNT];
        let mut position = 0;
        while position < ROW_COUNT {
            choices[position][1] = Some(PATHS[position]);
            position += 1;
        }
        choices
    };
    let Some(row) = row(position) else { return None };
    match CHOICES[position][is_match as usize] {
        Some(path) => Some(Abbrev::new(row.value(), path, row.decoded)),
        None => None,
    }
}

/// The Uri-Path options for a registered value, where speed counts.
#[inline]
pub(super) fn encoded_path(value: u32) -> Option<&'static [u8]> {
    if cfg!(small_code) {
        return None;
    }
    let options = *ENCODED.get(BY_VALUE.candidate(hash::value(value, BY_VALUE.seed)))?;
    (!options.is_empty()).then_some(options)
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
    let position = BY_VALUE.candidate(hash::value(value, BY_VALUE.seed));
    let Some(candidate) = row(position) else { return None };
    row_if(candidate.value() == value, position)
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
    let position = BY_PATH.candidate(hash::text(path, 0, BY_PATH.seed));
    let Some(candidate) = row(position) else { return None };
    row_if(same_words(candidate.path().as_bytes(), path), position)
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
    for segment in segments {
        node = child(node, segment.as_ref())?;
    }
    match node.checked_sub(1) {
        Some(edge) => row(usize::try_from(EDGES.get(edge as usize)?.row).ok()?),
        None => const { abbreviate("/") },
    }
}

/// The generated `child` of a large tree. A small one is faster as a `match`.
#[allow(dead_code, reason = "the registry's size decides whether it is in use")]
#[inline(always)]
fn hashed_child(node: u32, segment: &[u8]) -> Option<u32> {
    let position = BY_SEGMENT.candidate(hash::text(segment, 0, BY_SEGMENT.seed ^ u64::from(node)));
    let edge = EDGES.get(position)?;
    (edge.parent == node && same_words(edge.segment.as_bytes(), segment))
        .then_some(position as u32 + 1)
}
