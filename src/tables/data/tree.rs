//! Look-up by segments: a walk down their tree, with one hash and one comparison for each.

use super::hash::split_ending;
use super::perfect::{Numbers, TextHash};
use crate::syntax::platform::same;

/// Node 0 ends the trunk, and edge `n` leads to node `n + 1`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    /// The segments that every row starts with, which need no hash.
    pub trunk: &'static [&'static [u8]],
    /// For each edge, the node that it starts from.
    pub parents: Numbers,
    /// For each edge, its segment in two parts. Most segments are so short that the number decides.
    pub heads: &'static [&'static [u8]],
    pub endings: Numbers,
    /// For each node, the position of the row that ends there, or one past the last row.
    pub rows: Numbers,
    pub by_edge: TextHash,
}

impl Tree {
    /// Where `segments` lead in `rows`. It stops reading at the first that no row has.
    #[inline(always)]
    pub(super) fn walk(
        &self,
        mut segments: impl Iterator<Item = impl AsRef<[u8]>>,
    ) -> Option<usize> {
        for known in self.trunk {
            if !same(known, segments.next()?.as_ref()) {
                return None;
            }
        }
        let mut node = 0;
        for segment in segments {
            let segment = segment.as_ref();
            let edge = self.by_edge.candidate(node, segment, 0);
            let (head, ending) = split_ending(segment);
            if self.endings.get(edge) != ending || self.parents.get(edge) != node {
                return None;
            }
            // Equal endings mean equal lengths, so an empty head needs no comparison.
            if !head.is_empty() && *self.heads.get(edge)? != head {
                return None;
            }
            node = edge as u32 + 1;
        }
        Some(self.rows.get(node as usize) as usize)
    }
}
