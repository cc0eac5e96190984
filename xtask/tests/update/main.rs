//! `cargo xtask update` and `check`, on a scratch registry and a loopback server.

mod downloads;
mod files;
#[path = "../support/mod.rs"]
mod support;
mod xml;

use std::fs;

use support::xtask;
use tempfile::{NamedTempFile, TempDir};

const ABBREVS: &str = "Option value,Expanded path,Reference,Status\n\
    0,/a,[draft],provisional\n1,/b,[draft],provisional\n2,/c,[RFC1],registered\n";
const RELATIONS: &str = "Relation Name,Reference,Status\n\
    has-proxy,[draft],provisional\nnext,[RFC1],registered\nold,[RFC1],registered\n";
const SOURCES: &str = "File,Source,Date\n\
    link-relations.csv,x,2020-01-01\nuri-path-abbrev.csv,y,2020-01-01\n";
const FILES: [(&str, &str); 3] =
    [("uri-path-abbrev.csv", ABBREVS), ("link-relations.csv", RELATIONS), ("sources.csv", SOURCES)];

struct Scratch(TempDir);

impl Scratch {
    fn new() -> Self {
        let scratch = Self(TempDir::new().unwrap());
        for (name, content) in FILES {
            scratch.write(name, content);
        }
        scratch
    }

    fn update(&self, arguments: &[&str]) -> (i32, String) {
        xtask(&[&["update", "--registry", self.0.path().to_str().unwrap()], arguments].concat())
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn assert_untouched(&self) {
        assert_eq!(fs::read_dir(&self.0).unwrap().count(), FILES.len());
        for (name, content) in FILES {
            assert_eq!(self.read(name), content);
        }
    }
}

fn with_file<T>(content: &str, run: impl FnOnce(&str) -> T) -> T {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, content).unwrap();
    run(file.path().to_str().unwrap())
}

fn update_from(scratch: &Scratch, content: &str, flags: &[&str]) -> (i32, String) {
    with_file(content, |file| scratch.update(&[&["--from", file], flags].concat()))
}
