//! The twelve rows and six misses, in each direction.

use coap_path_abbrev::{Abbrev, Relation, abbreviate, abbreviate_segments, expand};

use crate::hand_written::*;
use crate::meter::measure;

pub fn run() {
    let hits = ROWS.map(|(value, path)| (value, Some(path)));
    for (value, path) in hits.into_iter().chain(MISSING_VALUES.map(|value| (value, None))) {
        assert_eq!(measure("`expand`", value, |value| expand(value).map(Abbrev::path)), path);
        assert_eq!(measure("`expand`, peer", value, match_expand), path);
    }

    let hits = ROWS.map(|(value, path)| (path, Some(value)));
    for (path, value) in hits.into_iter().chain(MISSING_PATHS.map(|path| (path, None))) {
        let ours = |path| abbreviate(path).map(Abbrev::value);
        assert_eq!(measure("`abbreviate`", path, ours), value);
        assert_eq!(measure("`abbreviate`, peer", path, match_abbreviate), value);

        let mut segments = [&[][..]; 4];
        let slots = segments.iter_mut().zip(path[1..].split('/'));
        let count = slots.map(|(slot, segment)| *slot = segment.as_bytes()).count();
        let ours = |segments: &[&[u8]]| abbreviate_segments(segments).map(Abbrev::value);
        assert_eq!(measure("`abbreviate_segments`", &segments[..count], ours), value);
        let name = "`abbreviate_segments`, peer";
        assert_eq!(measure(name, &segments[..count], match_segments), value);
    }

    for (name, known) in [("Has-Proxy", Some("has-proxy")), ("up", Some("up")), ("nest", None)] {
        let relation = measure("`Relation::from_name`", name, Relation::from_name);
        assert_eq!(relation.map(Relation::name), known);
    }
}
