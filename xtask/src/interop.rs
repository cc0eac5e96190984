//! `cargo xtask interop`: provides the peers for `tests/interop`, which starts and stops them.

use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::command::{Run, cargo, root};

const AIOCOAP: &str = "aiocoap==0.4.17";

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
    cargo(&root()).args(["test", "--locked", "--test=interop"]).env("AIOCOAP_PYTHON", python).run()
}
