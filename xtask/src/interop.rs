//! `cargo xtask interop`: provides the peers for `tests/interop` and `tests/edhoc`, which start
//! and stop them.

use std::process::{Command, Stdio};
use std::{fs, path::Path, path::PathBuf};

use anyhow::{Context, Result, ensure};

use crate::command::{Run, cargo, root};

const AIOCOAP: &str = "aiocoap[oscore]==0.4.17";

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

    let environment = root().join("target/aiocoap");
    Command::new("python3")
        .args(["-m", "venv"])
        .arg(&environment)
        .run()
        .context("aiocoap needs Python; install it with `apt-get install python3-venv`")?;
    let python = environment.join("bin/python");
    Command::new(&python)
        .args(["-m", "pip", "install", "--quiet", AIOCOAP])
        .run()
        .with_context(|| format!("`pip install {AIOCOAP}` failed"))?;

    cargo(&root()).args(["build", "--locked", "--examples"]).run()?;
    let mut tests = cargo(&root());
    tests.args(["test", "--locked", "--test=interop"]).env("AIOCOAP_PYTHON", &python).run()?;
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

    let metadata = edhoc("metadata").arg("--format-version=1").read()?;
    let patched = format!("paths=[{:?}]", liboscore_with_option_13(&metadata)?);
    edhoc("test").args(["--config", &patched]).env("LIBOSCORE_KNOWS_OPTION_13", "").run()?;

    let test = ["test", "--locked", "--features=coapcore"];
    cargo(&root()).args(test).args(["--lib", "coapcore"]).run()?;
    cargo(&root()).args(test).args(["--doc", "coapcore"]).run()
}

/// A copy of liboscore with the one change that docs/stacks.md asks for.
fn liboscore_with_option_13(metadata: &str) -> Result<PathBuf> {
    const CONTENT_FORMAT: &str = "case 12:";

    let metadata: serde_json::Value = serde_json::from_str(metadata)?;
    let directory = root().join("target/liboscore");
    fs::create_dir_all(&directory)?;
    // Its build script reads its two backends from the folders beside it.
    let copy_package = |name: &str| -> Result<PathBuf> {
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let manifest =
            packages.find(|it| it["name"] == name).and_then(|it| it["manifest_path"].as_str());
        let original = manifest.and_then(|file| Path::new(file).parent());
        let original = original.with_context(|| format!("tests/edhoc does not use {name}"))?;
        Command::new("cp").arg("-R").args([original, &directory]).run()?;
        Ok(directory.join(original.file_name().unwrap_or_default()))
    };
    copy_package("liboscore-cryptobackend")?;
    copy_package("liboscore-msgbackend")?;
    let copy = copy_package("liboscore")?;
    let file = copy.join("c-src/oscore_message.c");
    let source = fs::read_to_string(&file)?;
    ensure!(source.matches(CONTENT_FORMAT).count() == 1, "liboscore's list of options has changed");
    fs::write(file, source.replace(CONTENT_FORMAT, "case 12: case 13:"))?;
    Ok(copy)
}
