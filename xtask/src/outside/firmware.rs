//! The client recipe for firmware, as a `no_std` library: linked for Cortex-M0, and run on the host.

use std::{fs, path::Path, process::Command};

use anyhow::{Result, ensure};
use object::{Object, ObjectSymbol};

use super::{Program, build, recipes::Recipes, run_quietly};
use crate::bare_metal::{self, M0};
use crate::command::{Run, root};
use crate::python;

pub fn check(recipes: &Recipes, scratch: &Path) -> Result<()> {
    let with_recipe = |name, rest_of_manifest| -> Result<Program> {
        let program = Program::new(scratch, name)?;
        fs::write(
            program.directory.join("src/lib.rs"),
            format!("#![no_std]\n{}", recipes.firmware),
        )?;
        program.depend_on(&format!("coap-path-abbrev.path = {:?}\n{rest_of_manifest}", root()))?;
        Ok(program)
    };
    link(&with_recipe(
        "firmware_image",
        "[features]\nbytes = []\n[profile.dev]\npanic = 'abort'",
    )?)?;

    let client = with_recipe("firmware_client", "coap-lite = '0.13'\nfastrand = '2'")?;
    client.add_peers()?;
    Command::new("cp").arg("-R").arg(root().join("examples")).arg(scratch).run()?;
    let mut run = client.command(&root().join("Cargo.lock"))?;
    run_quietly(run.env("AIOCOAP_PYTHON", python::with_aiocoap()?))
}

/// The image has no allocator, so a recipe that needed one would not link.
fn link(image: &Program) -> Result<()> {
    fs::copy(root().join("Cargo.lock"), image.directory.join("Cargo.lock"))?;
    build(&image.directory, "clippy").arg("--all-features").run()?;
    for (feature, needs_rewriter) in [("", false), ("bytes", true)] {
        let mut cargo = bare_metal::cargo(&image.directory, "build", &[M0.target])?;
        cargo.args(["--release", "--features", feature]).run()?;
        let bytes = fs::read(M0.image("adopter"))?;
        let file = object::File::parse(&*bytes)?;
        let mut names = file.symbols().filter_map(|symbol| symbol.name().ok());
        let has_rewriter = names.any(|name| name.contains("rewrite"));
        ensure!(has_rewriter == needs_rewriter, "[{feature}] links the rewriter: {has_rewriter}");
    }
    Ok(())
}
