//! Runs the program of docs/coap-rs.md with the page's own dependencies. As a doctest, it has ours.

use std::{fs, path::Path};

use anyhow::{Context, Result};

use super::{Program, run_quietly};
use crate::command::root;

pub fn check(scratch: &Path) -> Result<()> {
    let page = fs::read_to_string(root().join("docs/coap-rs.md"))?;
    let block = |start| {
        let code = page.split("```").find_map(|block| block.strip_prefix(start));
        code.with_context(|| format!("docs/coap-rs.md has no block that starts with {start:?}"))
    };
    let program = Program::with_main(scratch, "coap_rs_page", block("rust\n")?)?;
    let (git, path) = ("git = \"<this repository's URL>\"", format!("path = {:?}", root()));
    program.depend_on(&block("toml\n[dependencies]\n")?.replace(git, &path))?;
    run_quietly(&mut program.cargo("run", &root().join("Cargo.lock"))?)
}
