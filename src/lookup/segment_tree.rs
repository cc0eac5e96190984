//! Look-up in the Uri-Path-Abbrev registry by segments, which are read only once.

use super::abbrevs::{NO_ROW, SCAN, row_if};
use super::compare::same_words;
use super::{Index, hash, hash::Key, scan};
use crate::Abbrev;

include!(concat!(env!("OUT_DIR"), "/segment_tree.rs"));

/// A step in the tree of segments. Node 0 ends the `TRUNK`, and edge `n` leads to node `n + 1`.
struct Edge {
    parent: u32,
    segment: &'static str,
    row: usize,
}

const EDGE_SAMPLES: &[[u64; 3]] =
    &tabulate!(EDGES.len(), [0; 3], |n| hash::sample(EDGES[n].segment.as_bytes()));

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
    // What all rows start with needs no hash.
    let mut segments = segments.into_iter();
    for known in TRUNK {
        if segments.next()?.as_ref() != known.as_bytes() {
            return None;
        }
    }
    let (mut node, mut found) = (0, TRUNK_ROW);
    let (mut hash, mut is_match) = (BY_SEGMENT.seed, true);
    for (depth, segment) in segments.enumerate() {
        let segment = segment.as_ref();
        if depth == MAX_DEPTH || segment.len() > MAX_SEGMENT_LEN {
            return None;
        }
        let key = Key::new(segment);
        hash = key.hash(0, hash);
        let position = BY_SEGMENT.candidate(hash);
        let (edge, sample) = EDGES.get(position).zip(EDGE_SAMPLES.get(position))?;
        is_match &= (edge.parent == node) & same_words(edge.segment.as_bytes(), sample, &key);
        (node, found) = (position as u32 + 1, edge.row);
    }
    row_if(is_match, found)
}
