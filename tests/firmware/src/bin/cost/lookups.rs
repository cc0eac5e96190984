//! Each registered row and the misses, in each direction.

use coap_path_abbrev::{
    Abbrev, Lookup, Relation, Table, abbreviate, abbreviate_segments, expand, table,
};

use crate::hand_written::*;
use crate::meter::measure;

const TABLE: Table = table![Registry];

pub fn run() {
    let hits = ROWS.map(|(value, path)| (value, Some(path)));
    for (value, path) in hits.into_iter().chain(missing_values().map(|value| (value, None))) {
        assert_eq!(measure("`expand`", value, |value| expand(value).map(Abbrev::path)), path);
        assert_eq!(measure("`expand` by match", value, match_expand), path);
        assert_eq!(measure("`expand` by scan", value, scan_expand), path);
        assert_eq!(measure("`expand` by phf", value, phf_expand), path);
        let in_table = |value| TABLE.expand(value).map(Abbrev::path);
        assert_eq!(measure("`expand` in a `table!`", value, in_table), path);
    }

    let hits = registered_paths().zip(ROWS.map(|row| Some(row.0)));
    for ((path, segments), value) in hits.chain(missing_paths().map(|path| (path, None))) {
        let ours = |path| abbreviate(path).map(Abbrev::value);
        assert_eq!(measure("`abbreviate`", path, ours), value);
        assert_eq!(measure("`abbreviate` by match", path, match_abbreviate), value);
        assert_eq!(measure("`abbreviate` by scan", path, scan_abbreviate), value);
        assert_eq!(measure("`abbreviate` by phf", path, phf_abbreviate), value);
        let in_table = |path| TABLE.abbreviate(path).map(Abbrev::value);
        assert_eq!(measure("`abbreviate` in a `table!`", path, in_table), value);

        let ours = |segments: &[&[u8]]| abbreviate_segments(segments).map(Abbrev::value);
        assert_eq!(measure("`abbreviate_segments`", segments, ours), value);
        let name = "`abbreviate_segments` by match";
        assert_eq!(measure(name, segments, match_segments), value);
        let in_table = |segments: &[&[u8]]| TABLE.abbreviate_segments(segments).map(Abbrev::value);
        let name = "`abbreviate_segments` in a `table!`";
        assert_eq!(measure(name, segments, in_table), value);
    }

    for (name, lower_case) in [("Has-Proxy", "has-proxy"), ("up", "up"), ("nest", "nest")] {
        let known = Relation::all().find(|it| it.name() == lower_case);
        assert_eq!(measure("`Relation::from_name`", name, Relation::from_name), known);
    }
}
