//! Build time and look-up time with larger registries, in a copy of the crate.

#[path = "../tests/support/project_copy.rs"]
mod project_copy;

use std::time::Instant;

fn main() {
    let copy = project_copy::ProjectCopy::new("growth");
    copy.write("user/measure.rs", include_str!("support/measure.rs"));
    for count in [120, 1200, 10_000] {
        let row = |n: u32| {
            format!("{},/.well-known/{:03x}/{:04x},\n", 70_000 + 3 * n, n / 6, n * 40_503 % 65_536)
        };
        let rows: String = (0..count).map(row).collect();
        copy.write("crate/registry/uri-path-abbrev.csv", &format!("Value,Path,Reference\n{rows}"));

        let start = Instant::now();
        assert!(copy.run("fn main() {}", "release").status.success());
        println!("{count} rows, built in {:.1?}", start.elapsed());
        let output = copy.run(include_str!("support/growth_program.rs"), "release");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        print!("{}", String::from_utf8_lossy(&output.stdout));
    }
}
