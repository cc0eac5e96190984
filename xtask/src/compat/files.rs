//! A release's registry files open whole, and their rows keep their meaning.

use std::collections::HashSet;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use coap_path_abbrev_registry::{
    AbbrevRow, Bundled, Document, RelationRow, SourceRow, read, to_csv,
};

use crate::check::load;
use crate::command::{Run, root};

pub fn check(commit: &str) -> Result<()> {
    check_file::<AbbrevRow>(commit)?;
    check_file::<RelationRow>(commit)?;
    check_file::<SourceRow>(commit)
}

fn check_file<R: Bundled>(commit: &str) -> Result<()> {
    let name = format!("{commit}:registry/{}", R::FILE);
    let stored = (Command::new("git").args(["show", &name]).current_dir(root()).read())
        .context("this needs the whole history; try `git fetch --unshallow`")?;
    let rows: Vec<R> = read(&Document::decode(&name, stored.as_bytes())?)?;
    ensure!(to_csv(&rows) == stored, "{name} is no longer read whole");

    // Each row is a constant in some user's program.
    let today: HashSet<_> = load(&root().join("registry"))?.iter().map(R::unique_parts).collect();
    for parts in rows.iter().map(R::unique_parts) {
        ensure!(today.contains(&parts), "registry/{} has lost {}", R::FILE, parts.join(", "));
    }
    println!("  {}: {} rows open, and are still there", R::FILE, rows.len());
    Ok(())
}
