//! Follows docs/adopting.md on a copy of the published coap-lite.

use std::{fs, path::Path};

use anyhow::{Result, ensure};

use super::build;
use crate::command::{Run, root};
use crate::published::{Packages, replace_once};

pub fn check(scratch: &Path) -> Result<()> {
    let copy = Packages::of(&root())?.copy("coap-lite", scratch)?;
    let page = fs::read_to_string(root().join("docs/adopting.md"))?;
    let blocks = page.split("```rust,ignore\n").skip(1).filter_map(|rest| rest.split("```").next());
    fs::write(copy.join("src/native.rs"), blocks.collect::<String>())?;
    replace_once(
        &copy.join("src/lib.rs"),
        "mod packet;",
        "mod packet; mod native; pub use native::*;",
    )?;
    replace_once(&copy.join("src/request.rs"), "pub fn from_packet", "pub(crate) fn from_packet")?;
    // On the lock file that it ships, whose `syn` and `proc-macro2` are old.
    build(&copy, "add").arg("--path").arg(root()).run()?;

    let program = scratch.join("adopter");
    fs::create_dir_all(program.join("src"))?;
    fs::copy(root().join("tests/outside/adopter.rs"), program.join("src/main.rs"))?;
    let manifest = format!(
        "[package]\nname = 'adopter'\nedition = '2024'\n[workspace]\n[dependencies]\n\
         coap-lite = '0.13'\ncoap-path-abbrev = {{ path = {:?}, features = ['coap-lite'] }}\n",
        root()
    );

    fs::write(
        program.join("Cargo.toml"),
        format!("{manifest}[patch.crates-io]\ncoap-lite.path = {copy:?}"),
    )?;
    let errors = build(&program, "tree").output()?.stderr;
    let errors = String::from_utf8_lossy(&errors);
    ensure!(errors.contains("cyclic package dependency"), "no cycle in one version: {errors}");

    replace_once(
        &copy.join("Cargo.toml"),
        "\"coap-lite\"\nversion = \"0.13.",
        "\"coap-lite\"\nversion = \"0.14.",
    )?;
    let native = format!("native = {{ package = 'coap-lite', path = {copy:?} }}");
    fs::write(program.join("Cargo.toml"), manifest + &native)?;
    fs::copy(copy.join("Cargo.lock"), program.join("Cargo.lock"))?;
    // coap-lite's own warnings show in a copy.
    let output = build(&program, "run").output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
