//! A user's program, with the dependency renamed. `cargo xtask outside` builds it.

use renamed::{
    Abbrev, Path, Relation, Table, abbrev, abbreviate, expand, path, rel, segments, table,
};

const EDHOC: Path = path!("/.well-known/edhoc");
static CRTS: Abbrev = abbrev!("/.well-known/est/crts");
const PROXY: Relation = rel!("has-proxy");
static OURS: Table = table!["/.well-known/core", csv("paths.csv"), 9_000 => "/a%20b"];

fn main() {
    assert_eq!(EDHOC.abbrev().map(Abbrev::value), Some(2));
    assert_eq!(expand(301), Some(CRTS));
    assert_eq!(abbreviate("/.well-known/core"), OURS.expand(0));
    assert_eq!(abbrev!("/sensors/temp" in OURS).value(), 20_000);
    assert_eq!(PROXY.name(), "has-proxy");
    assert_eq!(segments!("/a%2Fb/%C3%A9"), ["a/b", "é"]);
}
