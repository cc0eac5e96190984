//! Chooses the bytes that a hash must read.

use super::hash::split_ending;

/// A text, and the node of the tree that it stands below, or 0.
pub type Text<'a> = (u32, &'a [u8]);

/// Offsets from the end of the heads, at which any two `texts` of one node and ending differ.
pub fn telling_apart(texts: &[Text<'_>]) -> Vec<usize> {
    let node_and_ending = |&(parent, text): &Text<'_>| (parent, split_ending(text).1);
    let mut alike = split(&[texts.to_vec()], &node_and_ending);
    let longest = texts.iter().map(|(_, text)| text.len()).max().unwrap_or(0);
    let mut offsets = Vec::new();
    for offset in 1..=longest {
        let byte = |&(parent, text): &Text<'_>| {
            let byte = split_ending(text).0.iter().nth_back(offset - 1);
            (parent, byte.map_or(u32::MAX, |&byte| byte.into()))
        };
        if alike.iter().any(|group| group.iter().any(|text| byte(text) != byte(&group[0]))) {
            alike = split(&alike, &byte);
            offsets.push(offset);
        }
    }
    offsets
}

/// The groups of two or more that `key` leaves of `groups`.
fn split<'a>(
    groups: &[Vec<Text<'a>>],
    key: &dyn Fn(&Text<'a>) -> (u32, u32),
) -> Vec<Vec<Text<'a>>> {
    let mut parts = Vec::new();
    for mut group in groups.iter().cloned() {
        group.sort_unstable_by_key(key);
        let runs = group.chunk_by(|a, b| key(a) == key(b));
        parts.extend(runs.filter(|run| run.len() > 1).map(<[_]>::to_vec));
    }
    parts
}
