//! Puts the recipe for a byte buffer into a copy of the published `embedded-nal-coap`.

use std::{fs, path::Path};

use anyhow::Result;

use super::{Program, build, recipes::Recipes, run_quietly};
use crate::command::{Run, root};
use crate::published::{Packages, replace_once};

const RECEIVE: &str = "
    let table = self.table;
    let new_message_id = || { self.next_mid = self.next_mid.wrapping_add(1); self.next_mid };
    let len = match abbrev::receive(&mut *buf, len, table, new_message_id) {
        abbrev::Action::Parse(len) => len,
        abbrev::Action::Reply(len) => { self.socket.send(local, remote, &buf[..len]).await?; continue }
        abbrev::Action::Drop => continue,
    };";

pub fn check(recipes: &Recipes, scratch: &Path) -> Result<()> {
    let copy = Packages::of(&root())?.copy("embedded-nal-coap", scratch)?;
    fs::write(copy.join("src/abbrev.rs"), &recipes.byte_buffer)?;
    for (place, addition) in [
        ("mod udp_write;", "mod abbrev;"),
        // A parameter of `run`, a field of what it runs, and that field's value.
        ("rand: &mut RandomSource,", "table: coap_path_abbrev::Table,"),
        ("next_token: u16,", "table: coap_path_abbrev::Table,"),
        ("let mut run_parts = RunParts {", "table,"),
        ("= receive_result?;", RECEIVE),
    ] {
        replace_once(&copy.join("src/lib.rs"), place, &format!("{place} {addition}"))?;
    }
    build(&copy, "add").arg("--path").arg(root()).run()?;

    let program = Program::new(scratch, "byte_buffer")?;
    program.depend_on(&format!(
        "embedded-nal-coap.path = {copy:?}\ncoap-path-abbrev.path = {:?}\n\
         coap-handler = '0.2'\ncoap-lite = '0.13'\ncoap-message = '0.3'\nembassy-futures = '0.1'\n\
         embedded-io-async = '0.7'\nembedded-nal-async = '0.9'\n\
         rand_core = {{ version = '0.9', features = ['os_rng'] }}",
        root()
    ))?;
    run_quietly(&mut program.cargo("run", &root().join("Cargo.lock"))?)
}
