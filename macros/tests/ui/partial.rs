use coap_path_abbrev::{Table, abbrev, path, rel, segments, table};

const OURS: Table = table![9000 => "/a"];

macro_rules! forwarded {
    ($value:expr, $path:expr) => {
        table![$value => $path]
    };
}

fn main() {
    let _ = table![20k => "/a"];
    let _ = table![9_00O => "/a"];
    let _ = table![9000f32 => "/a"];
    let _ = table![9000 => "/a"u32];
    let _ = table!["/.well-known/core"s];
    let _ = table![csv("paths"csv)];
    let _ = path!("/sensors"temp);
    let _ = path!(r"/a"b in OURS);
    let _ = abbrev!("/.well-known/rd"x);
    let _ = abbrev!("/a"b in OURS);
    let _ = segments!("/sensors"temp);
    let _ = rel!("next"x);
    let _ = forwarded!(20k, "/a");

    // Tokens behind a literal.
    let _ = path!("/sensors" "/temp");
    let _ = forwarded!(20 * 1000, "/a");
    let _ = forwarded!(20, "/a".trim());
}
