//! `cargo xtask outside`: the crate as its users get it.

use std::{fs, path::Path, process::Command};

use anyhow::Result;

use crate::command::{Run, cargo, root};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn run() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let target = root().join("target/outside");

    let from_git = format!("git = 'file://{}'", root().display());
    run_user_crate(&scratch.path().join("git"), &from_git, "", &target)?;
    println!("from git (the last commit): passed");

    let package = ["package", "--quiet", "--workspace", "--allow-dirty", "--no-verify"];
    cargo(&root()).args(package).env("CARGO_TARGET_DIR", &target).run()?;
    let mut patches = String::from("[patch.crates-io]\n");
    for name in ["coap-path-abbrev", "coap-path-abbrev-macros", "coap-path-abbrev-registry"] {
        let archive = target.join(format!("package/{name}-{VERSION}.crate"));
        Command::new("tar").arg("-xzf").arg(archive).current_dir(&scratch).run()?;
        patches += &format!("{name} = {{ path = '../{name}-{VERSION}' }}\n");
    }
    let from_crates = format!("version = '{VERSION}'");
    run_user_crate(&scratch.path().join("packaged"), &from_crates, &patches, &target)?;
    println!("from the .crate files: passed");
    Ok(())
}

fn run_user_crate(directory: &Path, source: &str, patches: &str, target: &Path) -> Result<()> {
    fs::create_dir_all(directory.join("src"))?;
    fs::copy(root().join("tests/outside/user.rs"), directory.join("src/main.rs"))?;
    fs::copy(root().join("docs/paths.csv"), directory.join("paths.csv"))?;
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n[workspace]\n[dependencies]\n\
         renamed = {{ package = 'coap-path-abbrev', {source} }}\n{patches}"
    );
    fs::write(directory.join("Cargo.toml"), manifest)?;
    cargo(directory).args(["run", "--quiet"]).env("CARGO_TARGET_DIR", target).run()
}
