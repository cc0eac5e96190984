//! Build time and look-up time with larger registries and tables, in a copy of the crate.

#[path = "../tests/support/project_copy.rs"]
mod project_copy;

use std::time::Instant;

use project_copy::ProjectCopy;

const REGISTRY: &str = "crate/registry/uri-path-abbrev.csv";
const IN_REGISTRY: &str = "pub use coap_path_abbrev::{Registry as ROWS, abbreviate};";
const IN_TABLE: &str = r#"use coap_path_abbrev::{Abbrev, Table, table};
    pub const ROWS: Table = table![csv("paths.csv")];
    #[inline] pub fn abbreviate(path: &str) -> Option<Abbrev> { ROWS.abbreviate(path) }"#;

fn main() {
    let copy = ProjectCopy::new("growth");
    copy.write("user/measure.rs", include_str!("support/measure.rs"));
    for count in [120, 1200, 10_000] {
        let row = |n: u32| {
            format!("{},/.well-known/{:03x}/{:04x},\n", 70_000 + 3 * n, n / 6, n * 40_503 % 65_536)
        };
        let rows: String = (0..count).map(row).collect();
        let csv = format!("Value,Path,Reference\n{rows}");
        copy.write("user/paths.csv", &csv);

        copy.write(REGISTRY, &csv);
        measure(&copy, &format!("{count} rows in the registry"), IN_REGISTRY);

        // The registry goes back to its size, and is built before the clock starts.
        copy.write(REGISTRY, include_str!("../registry/uri-path-abbrev.csv"));
        assert!(copy.run("fn main() {}", "release").status.success());
        measure(&copy, &format!("{count} rows in a table"), IN_TABLE);
    }
}

fn measure(copy: &ProjectCopy, title: &str, lookups: &str) {
    copy.write("user/lookups.rs", lookups);
    copy.write("user/main.rs", include_str!("support/growth_program.rs"));
    let cargo = |subcommand| {
        let output = copy.cargo(subcommand, "release");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let start = Instant::now();
    cargo("build");
    println!("{title}, built in {:.1?}", start.elapsed());
    print!("{}", cargo("run"));
}
