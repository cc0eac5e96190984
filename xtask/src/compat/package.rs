//! A release's tests and examples, as a package that depends on the working tree.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::Result;
use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, SourceRow, to_csv};

use crate::command::{Run, cargo, root};
use crate::features;

const TESTS: [(&str, &str); 6] = [
    ("api", "tests/api/main.rs"),
    ("adapters", "tests/adapters/main.rs"),
    ("accounting", "registry/tests/accounting/main.rs"),
    ("names", "registry/tests/names.rs"),
    ("reader", "registry/tests/reader.rs"),
    ("update", "xtask/tests/update/main.rs"),
];
const EXAMPLES: [&str; 5] = ["client", "demo", "lookup", "proxy", "server"];

pub struct Package {
    /// The release as Git has it.
    pub tree: PathBuf,
    /// The name and the main file of each test program that it has.
    pub tests: Vec<(&'static str, &'static str)>,
    directory: PathBuf,
    /// The released tests of `cargo xtask update` run this.
    xtask: PathBuf,
}

impl Package {
    pub fn unpack(commit: &str) -> Result<Self> {
        let (root, tree) = (root(), root().join("target/compat").join(commit));
        // One level down, as xtask is: it looks for `registry/` beside the running package.
        let directory = tree.join("package");
        fs::create_dir_all(&directory)?;
        let archive = tree.join("release.tar");
        Command::new("git")
            .args(["archive", commit, "-o"])
            .arg(&archive)
            .current_dir(&root)
            .run()?;
        Command::new("tar").arg("-xf").arg(archive).current_dir(&tree).run()?;

        // `table!` reads files relative to the package.
        Command::new("cp").arg("-R").args([&tree.join("tests"), &directory]).run()?;
        // Tests compare the tables with these files, so they must be today's, in normal form.
        write_normal_form::<AbbrevRow>(&tree)?;
        write_normal_form::<RelationRow>(&tree)?;
        write_normal_form::<SourceRow>(&tree)?;
        fs::copy(root.join("Cargo.lock"), directory.join("Cargo.lock"))?;
        let released = fs::read_to_string(tree.join("Cargo.toml"))?;
        let reader = fs::read_to_string(tree.join("registry/Cargo.toml"))?;
        let tests: Vec<_> =
            TESTS.into_iter().filter(|(_, main)| tree.join(main).exists()).collect();
        let manifest = manifest(commit, [&released, &reader], &tests, &root)?;
        fs::write(directory.join("Cargo.toml"), manifest)?;
        Ok(Self { tree, tests, directory, xtask: env::current_exe()? })
    }

    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo(&self.directory);
        command.args([subcommand, "--quiet"]).env("CARGO_TARGET_DIR", root().join("target"));
        command.env("CARGO_BIN_EXE_xtask", &self.xtask);
        command
    }

    /// One of the examples, once it is built.
    pub fn example(&self, name: &str) -> Command {
        Command::new(root().join("target/debug/examples").join(format!("released-{name}")))
    }
}

fn write_normal_form<R: Bundled>(tree: &Path) -> Result<()> {
    Ok(fs::write(tree.join("registry").join(R::FILE), to_csv(&R::bundled()?))?)
}

/// Keeps the release's own dependencies, so that a new major version in our API shows.
///
/// It shares the workspace's build folder. So it has the same profile, and names of its own.
fn manifest(
    commit: &str,
    [released, reader]: [&str; 2],
    tests: &[(&str, &str)],
    root: &Path,
) -> Result<String> {
    // The tests of the reader and of xtask also use one ordinary dependency each.
    let mut by_name = BTreeMap::from([("csv", "'1'"), ("tempfile", "'3'")]);
    // The root package's come last, and so win.
    by_name.extend([reader, released].into_iter().flat_map(dev_dependencies));
    // Of our helper crates, its tests need only the reader, which is added below.
    by_name.retain(|name, _| !name.starts_with("coap-path-abbrev-"));
    let dependencies: String =
        by_name.iter().map(|(name, it)| format!("{name} = {it}\n")).collect();
    let dependencies = dependencies.replace("path = \".\"", &format!("path = {root:?}"));
    let features: Vec<_> =
        features::names(released)?.map(|name| format!("coap-path-abbrev/{name}")).collect();
    let registry = root.join("registry");

    let mut manifest = format!(
        "[package]\nname = 'released-{commit}'\nedition = '2024'\nautotests = false\n[workspace]\n\
         [profile.dev]\ndebug = 'line-tables-only'\n[features]\nreleased = {features:?}\n\
         [dependencies]\n{dependencies}coap-path-abbrev-registry.path = {registry:?}\n"
    );
    for (name, path) in tests {
        manifest += &format!("[[test]]\nname = '{name}'\npath = '../{path}'\n");
    }
    for name in EXAMPLES {
        manifest +=
            &format!("[[example]]\nname = 'released-{name}'\npath = '../examples/{name}.rs'\n");
    }
    Ok(manifest)
}

fn dev_dependencies(manifest: &str) -> impl Iterator<Item = (&str, &str)> {
    let section = manifest.lines().skip_while(|&line| line != "[dev-dependencies]").skip(1);
    section.take_while(|line| !line.starts_with('[')).filter_map(|line| line.split_once(" = "))
}
