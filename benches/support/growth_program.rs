//! Times the look-ups in whichever registry `benches/growth.rs` has put in place.

mod measure;

use coap_path_abbrev::{Abbrev, abbreviate, abbreviate_segments, expand};
use measure::{compare, contender, shuffled};

fn main() {
    let (values, paths): (Vec<_>, Vec<_>) =
        Abbrev::all().map(|row| (row.value(), row.path())).unzip();
    let missing: Vec<String> = paths.iter().map(|path| format!("{path}x")).collect();
    let values = shuffled(&values, &values.iter().map(|value| value + 1).collect::<Vec<_>>());
    let paths = shuffled(&paths, &missing.iter().map(String::as_str).collect::<Vec<_>>());
    let segments: Vec<Vec<&str>> =
        paths.iter().map(|path| path[1..].split('/').collect()).collect();
    compare(
        "look-ups",
        [
            contender("expand", &values, |&value| expand(value).map(Abbrev::path)),
            contender("abbreviate", &paths, |path| abbreviate(path).map(Abbrev::value)),
            contender("abbreviate_segments", &segments, |s| {
                abbreviate_segments(s).map(Abbrev::value)
            }),
        ],
    );
}
