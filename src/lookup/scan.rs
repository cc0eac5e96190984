//! Search by segments without an index or a buffer.

use super::compare::same_bytes;
use crate::Abbrev;

/// The row with exactly these segments, which are read only once.
pub(crate) fn by_segments(
    rows: impl Iterator<Item = Abbrev> + Clone,
    segments: impl IntoIterator<Item = impl AsRef<[u8]>>,
) -> Option<Abbrev> {
    // Some row that starts with the segments read so far stands in for them.
    let mut witness = rows.clone().next()?;
    let mut segments = segments.into_iter();
    for depth in 0.. {
        let segment = segments.next();
        let continues = |row: &Abbrev| {
            let (mut ours, mut known) = (row.segments().bytes(), witness.segments().bytes());
            (0..depth).all(|_| same(ours.next(), known.next()))
                && same(ours.next(), segment.as_ref().map(AsRef::as_ref))
        };
        witness = rows.clone().find(continues)?;
        if segment.is_none() {
            break;
        }
    }
    Some(witness)
}

fn same(a: Option<&[u8]>, b: Option<&[u8]>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => same_bytes(a, b),
        _ => a.is_none() && b.is_none(),
    }
}
