//! The client's recipe as a `no_std` library: linked for Cortex-M0, and run on the host.

use std::{fs, path::Path};

use anyhow::{Result, ensure};
use object::{Object, ObjectSymbol};

use super::{Program, build, recipes::Recipes, run_quietly};
use crate::bare_metal::{self, M0};
use crate::command::{Run, root};
use crate::python;

const IMAGE_MANIFEST: &str = "embassy-futures = '0.1'\nembassy-sync = '0.7'\n\
    cortex-m = { version = '0.7', features = ['critical-section-single-core'] }\n\
    [features]\nasync = []\nbytes = []\n[profile.dev]\npanic = 'abort'";

pub fn check(recipes: &Recipes, scratch: &Path) -> Result<()> {
    let add_recipe = |program: &Program, rest_of_manifest: &str| {
        let library = format!("#![no_std]\n{}", recipes.client);
        fs::write(program.directory.join("src/lib.rs"), library)?;
        program.depend_on(&format!("coap-path-abbrev.path = {:?}\n{rest_of_manifest}", root()))
    };
    let image = Program::new(scratch, "firmware_image")?;
    add_recipe(&image, IMAGE_MANIFEST)?;
    link(&image)?;

    let client = Program::empty(scratch, "client")?;
    let tests = root().join("tests/outside/client/main.rs");
    add_recipe(
        &client,
        &format!("coap-lite = '0.13'\n[[test]]\nname = 'client'\npath = {tests:?}"),
    )?;
    let mut test = client.cargo("test", &root().join("Cargo.lock"))?;
    // The tests spend their time waiting.
    test.args(["--test=client", "--", "--test-threads=4"]);
    run_quietly(test.env("AIOCOAP_PYTHON", python::with_aiocoap()?))
}

/// The image has no allocator, so a recipe that needed one would not link.
fn link(image: &Program) -> Result<()> {
    fs::copy(root().join("Cargo.lock"), image.directory.join("Cargo.lock"))?;
    build(&image.directory, "clippy").arg("--all-features").run()?;
    for features in ["", "bytes", "async", "async,bytes"] {
        let mut cargo = bare_metal::cargo(&image.directory, "build", &[M0.target])?;
        cargo.args(["--release", "--features", features]).run()?;
        let bytes = fs::read(M0.image("adopter"))?;
        let file = object::File::parse(&*bytes)?;
        let mut names = file.symbols().filter_map(|symbol| symbol.name().ok());
        let has_rewriter = names.any(|name| name.contains("rewrite"));
        ensure!(
            has_rewriter == features.contains("bytes"),
            "[{features}] links the rewriter: {has_rewriter}"
        );
    }
    Ok(())
}
