//! Which of a release's tests the next release has too, so that they need to run only once.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

/// The tests of the program `main` in the tree `old` that `new` has word for word, with every helper.
pub fn find(old: &Path, new: &Path, main: &str) -> Result<Vec<String>> {
    let read = |tree: &Path, file: &Path| fs::read_to_string(tree.join(file)).unwrap_or_default();
    let (mut names, main) = (Vec::new(), Path::new(main));
    for file in files_of(old, main)? {
        let (old, new) = (read(old, &file), read(new, &file));
        let kept: HashSet<&str> = items(&new).collect();
        let (tests, helpers): (Vec<_>, Vec<_>) = items(&old).partition(|it| it.contains("test]"));
        let has_same_helpers = helpers.iter().all(|helper| kept.contains(helper));
        if !has_same_helpers && (file == main || file.parent() != main.parent()) {
            return Ok(Vec::new());
        }
        let module = file.file_stem().filter(|_| file != main).map(|stem| stem.to_string_lossy());
        let prefix = module.map_or(String::new(), |module| format!("{module}::"));
        let same = tests.into_iter().filter(|test| has_same_helpers && kept.contains(test));
        names.extend(same.filter_map(name).map(|name| format!("{prefix}{name}")));
    }
    Ok(names)
}

/// `file`, and those of its modules and theirs.
fn files_of(tree: &Path, file: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut path) = (vec![file.to_owned()], None);
    for line in fs::read_to_string(tree.join(file))?.lines() {
        if let Some(attribute) = line.strip_prefix("#[path = \"") {
            path = Some(attribute.trim_end_matches("\"]").to_owned());
        } else if let Some(module) = line.trim_start_matches("pub ").strip_prefix("mod ") {
            let name = path.take().unwrap_or_else(|| module.replace(';', ".rs"));
            files.extend(files_of(tree, &file.with_file_name(name))?);
        }
    }
    Ok(files)
}

/// The functions, types and constants of a formatted file. An empty line within one is indented after.
fn items(source: &str) -> impl Iterator<Item = &str> {
    let gaps = source.match_indices("\n\n").map(|(at, _)| at + 2);
    let starts = gaps.filter(|&at| !source[at..].starts_with(' ')).chain([source.len()]);
    let items =
        starts.scan(0, |start, end| Some(source[std::mem::replace(start, end)..end].trim()));
    items.filter(|item| {
        !["//!", "use ", "mod ", "#[path"].iter().any(|start| item.starts_with(start))
    })
}

fn name(test: &str) -> Option<&str> {
    test.split_once("fn ")?.1.split('(').next()
}

#[test]
fn a_test_repeats_only_with_the_same_text_and_helpers() {
    let tree = |shared: u8, own: u8, second: u8| {
        let tree = tempfile::tempdir().unwrap();
        let tests = format!(
            "fn own() {{ {own} }}\n\n#[test]\nfn a() {{\n\n    own()\n}}\n\n#[test]\nfn b() {{ {second} }}\n"
        );
        fs::write(tree.path().join("main.rs"), format!("mod m;\n\nfn shared() {{ {shared} }}\n"))
            .unwrap();
        fs::write(tree.path().join("m.rs"), tests).unwrap();
        tree
    };
    let repeats =
        |new: tempfile::TempDir| find(tree(0, 0, 0).path(), new.path(), "main.rs").unwrap();
    assert_eq!(repeats(tree(0, 0, 0)), ["m::a", "m::b"]);
    assert_eq!(repeats(tree(0, 0, 1)), ["m::a"]);
    assert!(repeats(tree(0, 1, 0)).is_empty() && repeats(tree(1, 0, 0)).is_empty());
}
