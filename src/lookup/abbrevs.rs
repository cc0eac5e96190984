//! Look-up in the Uri-Path-Abbrev registry.

use super::compare::{same_bytes, same_words};
use super::{Index, hash, hash::Key};
use crate::{Abbrev, segments::Decoded};

include!(concat!(env!("OUT_DIR"), "/abbrevs.rs"));

/// Where size counts, a few rows are searched in turn, because the hash would outweigh them.
pub(super) const SCAN: bool = cfg!(small_code) && ROW_COUNT <= 32;
pub(crate) const ROW_COUNT: usize = VALUES.len();
pub(super) const NO_ROW: usize = ROW_COUNT;

#[inline(always)]
pub(crate) const fn row(position: usize) -> Option<Abbrev> {
    if position >= ROW_COUNT {
        return None;
    }
    let decoded = if DECODED.is_empty() { None } else { DECODED[position] };
    // One text with narrow bounds takes less flash than a reference for each row.
    let Some((head, _)) = PATHS.split_at_checked(BOUNDS[position + 1] as usize) else {
        return None;
    };
    let Some((_, path)) = head.split_at_checked(BOUNDS[position] as usize) else { return None };
    Some(Abbrev::new(VALUES[position] as _, path, decoded))
}

const PATH_SAMPLES: &[[u64; 3]] =
    &tabulate!(ROW_COUNT, [0; 3], |n| hash::sample(row(n).unwrap().path().as_bytes()));

/// `row(position)` if `is_match`. An index takes the place of a branch that misses would upset.
#[inline(always)]
pub(super) const fn row_if(is_match: bool, position: usize) -> Option<Abbrev> {
    const RESULTS: &[[Option<Abbrev>; 2]] =
        &tabulate!(NO_ROW + 1, [None; 2], |position| [None, row(position)]);
    if position <= NO_ROW { RESULTS[position][is_match as usize] } else { None }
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
        let mut position = ROW_COUNT;
        while position > 0 {
            position -= 1;
            if VALUES[position] as u32 == value {
                return row(position);
            }
        }
        return None;
    }
    let position = BY_VALUE.candidate(hash::value(value, BY_VALUE.seed));
    let Some(candidate) = row_if(true, position) else { return None };
    row_if(candidate.value() == value, position)
}

/// The registry's row for a path, spelled exactly as the registry spells it.
///
/// For a path that came in as options, use [`abbreviate_segments`](crate::abbreviate_segments):
/// joining them loses their bounds.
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
        let mut position = ROW_COUNT;
        while position > 0 {
            position -= 1;
            if let Some(abbrev) = row(position) {
                if same_bytes(abbrev.path().as_bytes(), path) {
                    return Some(abbrev);
                }
            }
        }
        return None;
    }
    let key = Key::new(path);
    let position = BY_PATH.candidate(key.hash(0, BY_PATH.seed));
    let Some(candidate) = row_if(true, position) else { return None };
    row_if(same_words(candidate.path().as_bytes(), &PATH_SAMPLES[position], &key), position)
}
