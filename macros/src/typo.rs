//! Finds the word that a typo was meant to be. `strsim` would lengthen every dependent's build.

pub fn nearest<'a>(typo: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let typo = typo.to_lowercase();
    let (edits, word) = known.map(|word| (edits(typo.as_bytes(), word.as_bytes()), word)).min()?;
    // Any further, and it is another word.
    (edits <= typo.len().div_ceil(3)).then_some(word)
}

/// The fewest insertions, deletions and replacements that turn `from` into `to`.
fn edits(from: &[u8], to: &[u8]) -> usize {
    // From the part of `from` that is read so far, to each start of `to`.
    let mut costs: Vec<usize> = (0..=to.len()).collect();
    for old in from {
        let mut without_both = costs[0];
        costs[0] += 1;
        for (at, new) in to.iter().enumerate() {
            let replaced = without_both + usize::from(old != new);
            without_both = costs[at + 1];
            costs[at + 1] = replaced.min(costs[at] + 1).min(costs[at + 1] + 1);
        }
    }
    costs[to.len()]
}

#[test]
fn edits_agree_with_strsim() {
    let words = ["", "a", "next", "nxet", "net", "kitten", "sitting", "has-proxy", "proxy-has"];
    for (from, to) in words.iter().flat_map(|from| words.map(|to| (from, to))) {
        assert_eq!(edits(from.as_bytes(), to.as_bytes()), strsim::levenshtein(from, to));
    }
}
