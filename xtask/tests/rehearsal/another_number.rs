//! Another option number is one edit, or stops the build.

use std::fs;

use crate::command::Run;
use crate::workspace::Workspace;

#[test]
fn the_crate_follows_its_number_or_says_why_it_cannot() {
    let copy = Workspace::copy();
    let target = "[[test]]\nname = 'option_25'\npath = 'tests/outside/option_25.rs'\n";
    fs::write(copy.path("Cargo.toml"), copy.read("Cargo.toml") + target).unwrap();
    let test_with = |number: u16| {
        copy.set_line("src/syntax/mod.rs", "const OPTION_NUMBER: u16 = ", &format!("{number};"));
        let mut test = copy.test("another-number");
        test.arg("--test=option_25");
        test
    };

    test_with(25).run().unwrap();
    for (number, reason) in [
        (24, "is elective"),
        (31, "is unsafe to forward"),
        (29, "is no cache key"),
        (9, "must be from 12 to 34"),
        (37, "must be from 12 to 34"),
    ] {
        let output = test_with(number).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && errors.contains(reason), "{number}: {errors}");
    }
}
