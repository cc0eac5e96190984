//! Times the look-ups in whichever registry or table `benches/growth.rs` has put in place.

mod lookups {
    include!("lookups.rs");
}
mod measure;

use coap_path_abbrev::{Abbrev, Lookup};
use lookups::{ROWS, abbreviate};
use measure::{compare, contender, shuffled};

fn main() {
    let rows = include_str!("paths.csv").lines().skip(1);
    let rows = rows.filter_map(|row| row.trim_end_matches(',').split_once(','));
    let (values, paths): (Vec<u32>, Vec<&str>) =
        rows.map(|(value, path)| (value.parse::<u32>().unwrap(), path)).unzip();
    assert!(values.iter().zip(&paths).all(|(&v, p)| ROWS.expand(v).unwrap().path() == *p));
    let missing: Vec<String> = paths.iter().map(|path| format!("{path}x")).collect();
    let values = shuffled(&values, &values.iter().map(|value| value + 1).collect::<Vec<_>>());
    let paths = shuffled(&paths, &missing.iter().map(String::as_str).collect::<Vec<_>>());
    let segments: Vec<Vec<&str>> =
        paths.iter().map(|path| path[1..].split('/').collect()).collect();
    compare(
        "look-ups",
        [
            contender("expand", &values, |&value| ROWS.expand(value).map(Abbrev::path)),
            contender("abbreviate", &paths, |path| abbreviate(path).map(Abbrev::value)),
            contender("abbreviate_segments", &segments, |s| {
                ROWS.abbreviate_segments(s).map(Abbrev::value)
            }),
        ],
    );
}
