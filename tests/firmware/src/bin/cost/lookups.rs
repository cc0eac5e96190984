//! The twelve rows and six misses, in each direction.

use coap_path_abbrev::{
    Abbrev, Lookup, Relation, Table, abbreviate, abbreviate_segments, expand, table,
};

use crate::hand_written::*;
use crate::meter::measure;

const TABLE: Table = table![Registry];

pub fn run() {
    let hits = ROWS.map(|(value, path)| (value, Some(path)));
    for (value, path) in hits.into_iter().chain(MISSING_VALUES.map(|value| (value, None))) {
        assert_eq!(measure("`expand`", value, |value| expand(value).map(Abbrev::path)), path);
        assert_eq!(measure("`expand` by match", value, match_expand), path);
        assert_eq!(measure("`expand` by scan", value, scan_expand), path);
        assert_eq!(measure("`expand` by phf", value, phf_expand), path);
        let in_table = |value| TABLE.expand(value).map(Abbrev::path);
        assert_eq!(measure("`expand` in a `table!`", value, in_table), path);
    }

    let hits = ROWS.map(|(value, path)| (path, Some(value)));
    for (path, value) in hits.into_iter().chain(MISSING_PATHS.map(|path| (path, None))) {
        let ours = |path| abbreviate(path).map(Abbrev::value);
        assert_eq!(measure("`abbreviate`", path, ours), value);
        assert_eq!(measure("`abbreviate` by match", path, match_abbreviate), value);
        assert_eq!(measure("`abbreviate` by scan", path, scan_abbreviate), value);
        assert_eq!(measure("`abbreviate` by phf", path, phf_abbreviate), value);
        let in_table = |path| TABLE.abbreviate(path).map(Abbrev::value);
        assert_eq!(measure("`abbreviate` in a `table!`", path, in_table), value);

        let mut segments = [&[][..]; 4];
        let slots = segments.iter_mut().zip(path[1..].split('/'));
        let count = slots.map(|(slot, segment)| *slot = segment.as_bytes()).count();
        let ours = |segments: &[&[u8]]| abbreviate_segments(segments).map(Abbrev::value);
        assert_eq!(measure("`abbreviate_segments`", &segments[..count], ours), value);
        let name = "`abbreviate_segments` by match";
        assert_eq!(measure(name, &segments[..count], match_segments), value);
        let in_table = |segments: &[&[u8]]| TABLE.abbreviate_segments(segments).map(Abbrev::value);
        let name = "`abbreviate_segments` in a `table!`";
        assert_eq!(measure(name, &segments[..count], in_table), value);
    }

    for (name, known) in [("Has-Proxy", Some("has-proxy")), ("up", Some("up")), ("nest", None)] {
        let relation = measure("`Relation::from_name`", name, Relation::from_name);
        assert_eq!(relation.map(Relation::name), known);
    }
}
