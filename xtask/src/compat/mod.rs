//! `cargo xtask compat`: what worked with a release works with the working tree.

mod examples;
mod files;
mod package;
mod releases;

use std::collections::BTreeSet;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use crate::command::Run;
use package::Package;
use releases::{RELEASES, Release};

pub fn run() -> Result<()> {
    for release in RELEASES {
        check(release).with_context(|| format!("release {}", release.commit))?;
    }
    Ok(())
}

fn check(release: &Release) -> Result<()> {
    println!("release {}", release.commit);
    files::check(release.commit)?;
    let package = Package::unpack(release.commit)?;
    let broken = "its programs no longer build";
    package.cargo("check").args(["--all-targets", "--all-features"]).run().context(broken)?;
    package.cargo("build").args(["--tests", "--examples"]).run().context(broken)?;
    run_tests(&package, release)?;
    examples::run(&package)
}

fn run_tests(package: &Package, release: &Release) -> Result<()> {
    let mut tests = package.cargo("test");
    tests.args(["--tests", "--no-fail-fast", "--", "--format=pretty"]);
    let output = String::from_utf8(tests.stderr(Stdio::null()).output()?.stdout)?;
    let with_outcome = |outcome| -> BTreeSet<&str> {
        output
            .lines()
            .filter_map(|line| line.strip_prefix("test ")?.strip_suffix(outcome))
            .collect()
    };
    let (passed, mut failed) = (with_outcome(" ... ok"), with_outcome(" ... FAILED"));
    // A program that crashes reports no failure, and no summary.
    let summaries = output.lines().filter(|line| line.starts_with("test result:")).count();
    ensure!(summaries == package::TESTS.len(), "{output}\na test program did not finish");

    println!("  {} tests pass", passed.len());
    for (name, reason) in release.corrected {
        ensure!(failed.remove(name), "{name} is listed as corrected, but does not fail");
        println!("  corrected: {name}: {reason}");
    }
    for name in release.dated.iter().filter(|&name| failed.remove(name)) {
        println!("  outdated by the registries: {name}");
    }
    ensure!(failed.is_empty(), "{output}\nthese tests no longer pass: {failed:?}");
    Ok(())
}
