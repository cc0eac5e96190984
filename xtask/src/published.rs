//! Changed copies of other people's packages, none of which is committed.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use anyhow::{Context, Result, ensure};

use crate::command::{Run, cargo};

/// Those that a workspace uses.
pub struct Packages(serde_json::Value);

impl Packages {
    pub fn of(workspace: &Path) -> Result<Self> {
        let mut metadata = cargo(workspace);
        metadata.args([
            "metadata",
            "--locked",
            "--format-version=1",
            "--filter-platform=host-tuple",
        ]);
        Ok(Self(serde_json::from_str(&metadata.read()?)?))
    }

    /// Copies one into `directory`, and returns its new folder.
    pub fn copy(&self, name: &str, directory: &Path) -> Result<PathBuf> {
        let mut packages = self.0["packages"].as_array().into_iter().flatten();
        let manifest =
            packages.find(|it| it["name"] == name).and_then(|it| it["manifest_path"].as_str());
        let original = manifest.and_then(|file| Path::new(file).parent());
        let original = original.with_context(|| format!("{name} is not in use"))?;
        fs::create_dir_all(directory)?;
        Command::new("cp").arg("-R").args([original, directory]).run()?;
        Ok(directory.join(original.file_name().unwrap_or_default()))
    }
}

pub fn replace_once(file: &Path, old: &str, new: &str) -> Result<()> {
    let text = fs::read_to_string(file)?;
    ensure!(text.matches(old).count() == 1, "{} has changed around {old:?}", file.display());
    Ok(fs::write(file, text.replace(old, new))?)
}
