//! `cargo xtask interop`: provides the peers for `tests/interop` and `tests/edhoc`, which start
//! and stop them.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::command::{Run, cargo, root};
use crate::published::{Packages, replace_once};
use crate::python;

const NPM_COAP: &str = "coap@1.5";

pub fn run() -> Result<()> {
    for program in ["coap-client-notls", "coap-server-notls"] {
        Command::new(program)
            .arg("-?")
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .with_context(|| {
                format!("{program} is missing; install it with `apt-get install libcoap3-bin`")
            })?;
    }

    let python = python::with_aiocoap()?;

    let npm = root().join("target/npm-coap");
    Command::new("npm")
        .args(["install", "--silent", NPM_COAP, "--prefix"])
        .arg(&npm)
        .run()
        .context("npm's `coap` needs Node.js; install it with `apt-get install npm`")?;

    cargo(&root()).args(["build", "--locked", "--examples"]).run()?;
    let mut tests = cargo(&root());
    tests.args(["test", "--locked", "--test=interop"]).env("AIOCOAP_PYTHON", &python);
    tests.env("NODE_PATH", npm.join("node_modules")).run()?;
    embedded_stack(&python)
}

fn embedded_stack(python: &Path) -> Result<()> {
    let edhoc = |subcommand| {
        let mut cargo = cargo(&root().join("tests/edhoc"));
        cargo.args([subcommand, "--locked"]).env("AIOCOAP_PYTHON", python);
        cargo.env("CARGO_TARGET_DIR", root().join("target"));
        cargo
    };
    edhoc("run").run().context("liboscore needs libclang: `apt-get install libclang-dev`")?;
    edhoc("test").run()?;

    let patched = format!("paths=[{:?}]", liboscore_with_option_13()?);
    edhoc("test").args(["--config", &patched]).env("LIBOSCORE_KNOWS_OPTION_13", "").run()?;

    let test = ["test", "--locked", "--features=coapcore"];
    cargo(&root()).args(test).args(["--lib", "coapcore"]).run()?;
    cargo(&root()).args(test).args(["--doc", "coapcore"]).run()
}

/// A copy of liboscore with the one change that docs/stacks.md asks for.
fn liboscore_with_option_13() -> Result<PathBuf> {
    let (packages, directory) =
        (Packages::of(&root().join("tests/edhoc"))?, root().join("target/liboscore"));
    // Its build script reads its two backends from the folders beside it.
    packages.copy("liboscore-cryptobackend", &directory)?;
    packages.copy("liboscore-msgbackend", &directory)?;
    let copy = packages.copy("liboscore", &directory)?;
    replace_once(&copy.join("c-src/oscore_message.c"), "case 12:", "case 12: case 13:")?;
    Ok(copy)
}
