use coap_path_abbrev::{Abbrev, abbreviate, abbreviate_segments, expand};

use crate::hand_written::*;
use crate::measure::{compare, contender, shuffled};

pub fn run() {
    let values = shuffled(&ROWS.map(|row| row.0), &Vec::from_iter(missing_values()));
    let hits = Vec::from_iter(registered_paths());
    let paths = shuffled(&hits, &Vec::from_iter(missing_paths()));
    let (one_value, one_path) = (vec![ROWS[2].0; values.len()], vec![hits[2]; paths.len()]);
    for (order, values, paths) in [("shuffled", values, paths), ("one key", one_value, one_path)] {
        let (paths, segments): (Vec<_>, Vec<_>) = paths.into_iter().unzip();
        by_value(order, &values);
        by_path(order, &paths);
        by_segments(order, &segments);
    }
}

fn by_value(order: &str, values: &[u32]) {
    let ours = |value: &u32| expand(*value).map(Abbrev::path);
    assert!(values.iter().all(|value| ours(value) == match_expand(*value)));
    compare(
        &format!("expand, {order}"),
        [
            contender("coap-path-abbrev", values, ours),
            contender("match", values, |value| match_expand(*value)),
            contender("linear scan", values, |value| scan_expand(*value)),
            contender("phf::Map", values, |value| phf_expand(*value)),
        ],
    );
}

fn by_path(order: &str, paths: &[&str]) {
    assert!(paths.iter().all(|path| abbreviate(path).map(Abbrev::value) == match_abbreviate(path)));
    compare(
        &format!("abbreviate, {order}"),
        [
            contender("coap-path-abbrev", paths, |path| abbreviate(path).map(Abbrev::value)),
            contender("match", paths, |path| match_abbreviate(path)),
            contender("linear scan", paths, |path| scan_abbreviate(path)),
            contender("phf::Map", paths, |path| phf_abbreviate(path)),
        ],
    );
}

fn by_segments(order: &str, queries: &[Segments]) {
    assert!(
        queries.iter().all(|&q| abbreviate_segments(q).map(Abbrev::value) == match_segments(q))
    );
    compare(
        &format!("abbreviate_segments, {order}"),
        [
            contender("coap-path-abbrev", queries, |&q| abbreviate_segments(q).map(Abbrev::value)),
            contender("match", queries, |q| match_segments(q)),
        ],
    );
}
