use coap_path_abbrev::{Abbrev, abbreviate, abbreviate_segments, expand};

use crate::hand_written::*;
use crate::measure::{compare, contender, shuffled};

pub fn run() {
    let values = shuffled(&ROWS.map(|row| row.0), &MISSING_VALUES);
    let paths = shuffled(&ROWS.map(|row| row.1), &MISSING_PATHS);
    let (one_value, one_path) = (vec![2; values.len()], vec![ROWS[2].1; paths.len()]);
    for (order, values, paths) in [("shuffled", values, paths), ("one key", one_value, one_path)] {
        by_value(order, &values);
        by_path(order, &paths);
        by_segments(order, &paths);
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

fn by_segments(order: &str, paths: &[&str]) {
    // Each path is split once, so that the queries stay in the cache as in the other runs.
    let split: std::collections::HashMap<&str, Vec<&[u8]>> = paths
        .iter()
        .map(|&path| (path, path[1..].split('/').map(str::as_bytes).collect()))
        .collect();
    let queries: Vec<&[&[u8]]> = paths.iter().map(|path| &split[path][..]).collect();
    assert!(
        queries.iter().all(|&q| abbreviate_segments(q).map(Abbrev::value) == match_segments(q))
    );
    compare(
        &format!("abbreviate_segments, {order}"),
        [
            contender("coap-path-abbrev", &queries, |&q| abbreviate_segments(q).map(Abbrev::value)),
            contender("match", &queries, |q| match_segments(q)),
        ],
    );
}
