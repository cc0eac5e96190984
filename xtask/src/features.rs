//! `cargo xtask features`.

use anyhow::{Context, Result};

use crate::bare_metal::{self, M0};
use crate::command::{Run, cargo, root};

/// One needs `std`, and the other a C compiler for the target.
const HOST_ONLY: [&str; 2] = ["coap", "coapcore"];
const BARE_METAL: [&str; 2] = [M0.target, "riscv32imc-unknown-none-elf"];

pub fn run() -> Result<()> {
    let manifest = std::fs::read_to_string(root().join("Cargo.toml"))?;
    for feature in [""].into_iter().chain(names(&manifest)?) {
        let selection = ["--lib", "--features", feature];
        let clippy = ["clippy", "--quiet", "--locked"];
        cargo(&root()).args(clippy).args(selection).args(["--", "-Dwarnings"]).run()?;
        if HOST_ONLY.contains(&feature) {
            println!("[{feature}]: host");
        } else {
            bare_metal::cargo(&root(), "check", &BARE_METAL)?.args(selection).run()?;
            println!("[{feature}]: host, {}", BARE_METAL.join(", "));
        }
    }
    Ok(())
}

/// The features that a `Cargo.toml` of ours declares.
pub fn names(manifest: &str) -> Result<impl Iterator<Item = &str>> {
    let (_, section) = manifest.split_once("[features]\n").context("no features in Cargo.toml")?;
    Ok(section.lines().map_while(|line| Some(line.split_once(" = ")?.0)))
}
