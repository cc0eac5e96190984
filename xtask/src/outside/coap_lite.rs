//! Puts the recipes for a message type into a copy of the published coap-lite, and those for
//! shared types on top of the original.

use std::{fs, path::Path};

use anyhow::{Result, ensure};

use super::{Program, build, recipes::Recipes, run_quietly};
use crate::command::{Run, root};
use crate::published::{Packages, replace_once};

pub fn check(recipes: &Recipes, scratch: &Path) -> Result<()> {
    let Recipes { shared_types, own_type, client, hosted_client, api, .. } = recipes;
    let copy = Packages::of(&root())?.copy("coap-lite", scratch)?;
    for (name, code) in
        [("api", api), ("hosted", hosted_client), ("recipe", client), ("server", own_type)]
    {
        fs::write(copy.join(format!("src/{name}.rs")), code)?;
    }
    replace_once(
        &copy.join("src/lib.rs"),
        "mod packet;",
        "mod packet; mod api; mod hosted; pub mod recipe; mod server; \
         pub use {api::*, hosted::*, server::*};",
    )?;
    replace_once(&copy.join("src/request.rs"), "pub fn from_packet", "pub(crate) fn from_packet")?;
    // On the lock file that it ships, whose `syn` and `proc-macro2` are old.
    build(&copy, "add").arg("--path").arg(root()).run()?;

    let program = Program::new(scratch, "packets")?;
    fs::write(program.directory.join("src/layered.rs"), shared_types)?;
    let dependencies = format!(
        "coap-lite = '0.13'\ncoap-message = '0.3.7'\n\
         coap-path-abbrev = {{ path = {:?}, features = ['coap-lite', 'coap-message'] }}\n",
        root()
    );

    program.depend_on(&format!("{dependencies}[patch.crates-io]\ncoap-lite.path = {copy:?}"))?;
    let errors = build(&program.directory, "tree").output()?.stderr;
    let errors = String::from_utf8_lossy(&errors);
    ensure!(errors.contains("cyclic package dependency"), "no cycle in one version: {errors}");

    replace_once(
        &copy.join("Cargo.toml"),
        "\"coap-lite\"\nversion = \"0.13.",
        "\"coap-lite\"\nversion = \"0.14.",
    )?;
    program.depend_on(&format!(
        "{dependencies}native = {{ package = 'coap-lite', path = {copy:?} }}"
    ))?;
    run_quietly(&mut program.cargo("run", &copy.join("Cargo.lock"))?)
}
