//! The `.crate` files, unpacked and tested as a distribution does.

use std::{fs, path::Path, process::Command};

use anyhow::{Context, Result};

use super::{VERSION, build, run_quietly, target};
use crate::command::{Run, root};
use crate::features;

const LIBRARY: &str = "coap-path-abbrev";
const MACROS: &str = "coap-path-abbrev-macros";
const REGISTRY: &str = "coap-path-abbrev-registry";

/// Returns the `[patch]` section that makes Cargo use the unpacked packages.
pub fn unpack(scratch: &Path) -> Result<String> {
    build(&root(), "package").args(["--workspace", "--allow-dirty", "--no-verify"]).run()?;
    let mut patches = String::from("[patch.crates-io]\n");
    for name in [LIBRARY, MACROS, REGISTRY] {
        let archive = target().join(format!("package/{name}-{VERSION}.crate"));
        Command::new("tar").arg("-xzf").arg(archive).current_dir(scratch).run()?;
        patches += &format!("{name}.path = {:?}\n", scratch.join(format!("{name}-{VERSION}")));
    }
    Ok(patches)
}

/// Once without features, and once with each alone. `coapcore` is left out for its long build.
pub fn test(scratch: &Path, patches: &str) -> Result<()> {
    let config = scratch.join("patches.toml");
    fs::write(&config, patches)?;
    let manifest = fs::read_to_string(root().join("Cargo.toml"))?;
    let features = features::names(&manifest)?.filter(|&feature| feature != "coapcore");
    let runs = [(REGISTRY, ""), (REGISTRY, "upkeep"), (MACROS, ""), (LIBRARY, "")];
    for (name, feature) in runs.into_iter().chain(features.map(|feature| (LIBRARY, feature))) {
        let mut test = build(&scratch.join(format!("{name}-{VERSION}")), "test");
        test.args(["--no-default-features", "--features", feature, "--config"]).arg(&config);
        run_quietly(&mut test).with_context(|| format!("the unpacked {name} with [{feature}]"))?;
    }
    Ok(())
}
