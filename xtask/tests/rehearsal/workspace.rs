//! A copy of the workspace, as Git sees it.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use tempfile::TempDir;

use crate::command::{Run, cargo, root};

pub struct Workspace(TempDir);

impl Workspace {
    pub fn copy() -> Self {
        let (root, copy) = (root(), Self(TempDir::new().unwrap()));
        let list = ["ls-files", "--cached", "--others", "--exclude-standard"];
        let files = Command::new("git").args(list).current_dir(&root).read().unwrap();
        for file in files.lines().filter(|file| root.join(file).exists()) {
            fs::create_dir_all(copy.path(file).parent().unwrap()).unwrap();
            fs::copy(root.join(file), copy.path(file)).unwrap();
        }
        copy
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    /// Puts `new` in place of what follows `start` on its line. `start` must occur once.
    pub fn set_line(&self, file: &str, start: &str, new: &str) {
        let text = self.read(file);
        assert_eq!(text.matches(start).count(), 1, "{start:?} in {file}");
        let (before, after) = text.split_once(start).unwrap();
        let (_, after) = after.split_once('\n').unwrap();
        fs::write(self.path(file), format!("{before}{start}{new}\n{after}")).unwrap();
    }

    /// `cargo test`. Under a version with its own `label`, the copy shares the builds of our
    /// dependencies but not ours.
    pub fn test(&self, label: &str) -> Command {
        let version = format!("\"{}+{label}\"", env!("CARGO_PKG_VERSION"));
        self.set_line("Cargo.toml", "\nversion = ", &version);
        let mut command = cargo(self.0.path());
        command.args(["test", "--quiet", "--offline", "--workspace", "--no-fail-fast"]);
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
        command
    }
}
