//! Python with a peer's package.

use std::{path::PathBuf, process::Command};

use anyhow::{Context, Result};

use crate::command::{Run, root};

/// With the release that supports the option.
pub fn with_aiocoap() -> Result<PathBuf> {
    with("aiocoap[oscore]==0.4.17", "aiocoap")
}

/// The interpreter of an environment in `target/{folder}` that has `requirement`.
pub fn with(requirement: &str, folder: &str) -> Result<PathBuf> {
    let environment = root().join("target").join(folder);
    Command::new("python3")
        .args(["-m", "venv"])
        .arg(&environment)
        .run()
        .context("aiocoap needs Python; install it with `apt-get install python3-venv`")?;
    let python = environment.join("bin/python");
    Command::new(&python)
        .args(["-m", "pip", "install", "--quiet", requirement])
        .run()
        .with_context(|| format!("`pip install {requirement}` failed"))?;
    Ok(python)
}
