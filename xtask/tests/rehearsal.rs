//! The day that IANA publishes, on a copy: after the update, the tests pass with no edit.

mod support;

use std::{fs, path::Path, process::Command};

use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, Status};
use support::{CORE_PARAMETERS, LINK_RELATIONS, core_parameters, ok, serve, xtask};

#[test]
fn the_tests_pass_once_iana_has_published() {
    let scratch = tempfile::tempdir().unwrap();
    let copy = scratch.path();
    copy_the_workspace(copy);
    let registry = copy.join("registry");
    let (code, report) =
        xtask(&["update", "--base-url", &iana(), "--registry", registry.to_str().unwrap()]);
    assert!(code == 0 && report.contains("option 13: Uri-Path-Abbrev"), "{report}");
    assert!(report.contains("/.well-known/rehearsal"), "{report}");
    for file in [AbbrevRow::FILE, RelationRow::FILE] {
        assert!(!fs::read_to_string(registry.join(file)).unwrap().contains(",provisional"));
    }

    // With a version of its own, the copy shares the builds of our dependencies but not ours.
    let manifest = fs::read_to_string(copy.join("Cargo.toml")).unwrap();
    let version = format!("\nversion = \"{}", env!("CARGO_PKG_VERSION"));
    assert_eq!(manifest.matches(&version).count(), 1);
    fs::write(copy.join("Cargo.toml"), manifest.replace(&version, &format!("{version}+rehearsal")))
        .unwrap();
    let status = Command::new(env!("CARGO"))
        .args(["test", "--quiet", "--offline", "--workspace", "--no-fail-fast"])
        .current_dir(copy)
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
        .status();
    assert!(status.unwrap().success());
}

/// Has the option, every row of ours under a new RFC, and a new one with the next free value.
fn iana() -> String {
    let known = AbbrevRow::bundled().unwrap();
    let free = (0..).find(|&value| known.iter().all(|row| row.value != value)).unwrap();
    let mut abbrevs = String::from("Option value,Expanded path,Reference\r\n");
    let rows = known.iter().map(|row| (row.value, row.path.as_str()));
    for (value, path) in rows.chain([(free, "/.well-known/rehearsal")]) {
        abbrevs += &format!("{value},\"{path}\",[RFC99999]\r\n");
    }

    let mut relations = String::from("Relation Name,Description,Reference,Notes\r\n");
    for RelationRow { name, reference, status } in RelationRow::bundled().unwrap() {
        match status {
            Status::Provisional => relations += &format!("{name},,[RFC99998],\r\n"),
            Status::Registered => {
                relations += &format!("{name},,\"{}\",\r\n", reference.replace('"', "\"\""))
            }
            Status::Deprecated => {}
        }
    }

    let registry = "<registry id='uri-path-abbrev'><title>Uri-Path-Abbrev</title></registry>";
    serve([
        (CORE_PARAMETERS, ok(&core_parameters("Uri-Path-Abbrev", registry))),
        ("/core-parameters/uri-path-abbrev.csv", ok(&abbrevs)),
        (LINK_RELATIONS, ok(&relations)),
    ])
}

fn copy_the_workspace(copy: &Path) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let list = ["ls-files", "--cached", "--others", "--exclude-standard"];
    let files = Command::new("git").args(list).current_dir(root).output().unwrap().stdout;
    for file in String::from_utf8(files).unwrap().lines().filter(|file| root.join(file).exists()) {
        fs::create_dir_all(copy.join(file).parent().unwrap()).unwrap();
        fs::copy(root.join(file), copy.join(file)).unwrap();
    }
}
