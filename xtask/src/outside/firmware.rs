//! The client recipe for firmware, as a `no_std` library: linked for Cortex-M0, and run on the host.

use std::{fs, path::Path};

use anyhow::{Result, ensure};
use object::{Object, ObjectSymbol};

use super::{Program, build, recipes::Recipes, run_quietly};
use crate::bare_metal::{self, M0};
use crate::command::{Run, root};
use crate::python;

pub fn check(recipes: &Recipes, scratch: &Path) -> Result<()> {
    let add_recipe = |program: &Program, rest_of_manifest: &str| {
        let library =
            format!("#![no_std]\n#![warn(missing_debug_implementations)]\n{}", recipes.firmware);
        fs::write(program.directory.join("src/lib.rs"), library)?;
        program.depend_on(&format!("coap-path-abbrev.path = {:?}\n{rest_of_manifest}", root()))
    };
    let image = Program::new(scratch, "firmware_image")?;
    add_recipe(&image, "[features]\nbytes = []\n[profile.dev]\npanic = 'abort'")?;
    link(&image)?;

    let client = Program::empty(scratch, "firmware_client")?;
    let tests = root().join("tests/outside/firmware_client/main.rs");
    add_recipe(
        &client,
        &format!("coap-lite = '0.13'\n[[test]]\nname = 'client'\npath = {tests:?}"),
    )?;
    let mut test = client.cargo("test", &root().join("Cargo.lock"))?;
    // The tests spend their time waiting.
    test.args(["--test=client", "--", "--test-threads=6"]);
    run_quietly(test.env("AIOCOAP_PYTHON", python::with_aiocoap()?))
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
