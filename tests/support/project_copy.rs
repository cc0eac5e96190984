//! A copy of the crate with other registry files, and a program that depends on it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct ProjectCopy(PathBuf);

impl ProjectCopy {
    pub fn new(name: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let copy = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        if copy.0.join("crate").exists() {
            fs::remove_dir_all(copy.0.join("crate")).unwrap();
        }
        for part in ["build.rs", "build", "src", "docs", "README.md", "macros", "registry"] {
            copy_tree(&root.join(part), &copy.0.join("crate").join(part));
        }
        // Tests and benchmarks stay behind, and so must the manifest's list of them.
        let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap();
        copy.write("crate/Cargo.toml", manifest.split("\n[[").next().unwrap());
        copy_tree(&root.join("Cargo.lock"), &copy.0.join("user/Cargo.lock"));
        copy.write(
            "user/Cargo.toml",
            "[package]\nname = 'user'\nedition = '2024'\n[[bin]]\nname = 'user'\npath = 'main.rs'\n\
             [workspace]\n[dependencies]\ncoap-path-abbrev.path = '../crate'\n",
        );
        copy
    }

    /// Leaves a file that has this content alone, so that Cargo sees only real edits.
    pub fn write(&self, file: &str, content: &str) {
        let file = self.0.join(file);
        if fs::read(&file).ok().as_deref() != Some(content.as_bytes()) {
            fs::write(file, content).unwrap();
        }
    }

    pub fn run(&self, program: &str, profile: &str) -> Output {
        self.write("user/main.rs", program);
        self.cargo("run", profile)
    }

    pub fn cargo(&self, subcommand: &str, profile: &str) -> Output {
        Command::new(env!("CARGO"))
            .args([subcommand, "--quiet", "--offline", "--profile", profile])
            .current_dir(self.0.join("user"))
            .env("CARGO_TARGET_DIR", self.0.join("target"))
            .output()
            .unwrap()
    }
}

fn copy_tree(from: &Path, to: &Path) {
    if from.is_dir() {
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            copy_tree(&entry.path(), &to.join(entry.file_name()));
        }
    } else {
        fs::create_dir_all(to.parent().unwrap()).unwrap();
        fs::write(to, fs::read(from).unwrap()).unwrap();
    }
}
