//! A program that is built with dependencies of its own.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use anyhow::{Result, ensure};

use super::build;
use crate::command::{Run, root};

pub struct Program {
    pub directory: PathBuf,
}

impl Program {
    /// One of those in `tests/outside/`.
    pub fn new(scratch: &Path, name: &str) -> Result<Self> {
        let main = fs::read_to_string(root().join(format!("tests/outside/{name}.rs")))?;
        Self::with_main(scratch, name, &main)
    }

    pub fn with_main(scratch: &Path, name: &str, main: &str) -> Result<Self> {
        let program = Self::empty(scratch, name)?;
        fs::write(program.directory.join("src/main.rs"), main)?;
        Ok(program)
    }

    pub fn empty(scratch: &Path, name: &str) -> Result<Self> {
        let directory = scratch.join(name);
        fs::create_dir_all(directory.join("src"))?;
        Ok(Self { directory })
    }

    /// Gives it `tests/interop`, which starts the real servers.
    pub fn add_peers(&self) -> Result<()> {
        Command::new("cp").arg("-R").arg(root().join("tests/interop")).arg(&self.directory).run()
    }

    /// Writes its manifest.
    pub fn depend_on(&self, dependencies: &str) -> Result<()> {
        let package = "[package]\nname = 'adopter'\nedition = '2024'\n[workspace]\n\
                       [lints.rust]\nwarnings = 'deny'\n[dependencies]\n";
        Ok(fs::write(self.directory.join("Cargo.toml"), format!("{package}{dependencies}"))?)
    }

    /// What lints it and then runs `subcommand`, with the versions of `lock_file`.
    pub fn cargo(&self, subcommand: &str, lock_file: &Path) -> Result<Command> {
        fs::copy(lock_file, self.directory.join("Cargo.lock"))?;
        let mut command = build(&self.directory, subcommand);
        command.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
        Ok(command)
    }
}

/// A stack's own warnings show in a copy, so the output is kept for a failure.
pub fn run_quietly(command: &mut Command) -> Result<()> {
    let output = command.output()?;
    let printed = [output.stdout, output.stderr].concat();
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&printed));
    Ok(())
}
