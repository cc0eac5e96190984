//! One of the programs in `tests/outside/` that use a stack with a recipe in it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::build;
use crate::command::root;

pub struct Program {
    pub directory: PathBuf,
}

impl Program {
    pub fn new(scratch: &Path, name: &str) -> Result<Self> {
        let directory = scratch.join(name);
        fs::create_dir_all(directory.join("src"))?;
        fs::copy(root().join(format!("tests/outside/{name}.rs")), directory.join("src/main.rs"))?;
        Ok(Self { directory })
    }

    /// Writes its manifest.
    pub fn depend_on(&self, dependencies: &str) -> Result<()> {
        let package =
            "[package]\nname = 'adopter'\nedition = '2024'\n[workspace]\n[dependencies]\n";
        Ok(fs::write(self.directory.join("Cargo.toml"), format!("{package}{dependencies}"))?)
    }

    pub fn run_with(&self, lock_file: &Path) -> Result<()> {
        fs::copy(lock_file, self.directory.join("Cargo.lock"))?;
        // A stack's own warnings show in a copy, so its output is kept for a failure.
        let output = build(&self.directory, "run").output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(())
    }
}
