//! Imports run down the layers of docs/architecture.md.

use std::{fs, path::Path};

const LAYERS: [&str; 5] = ["adapters", "roles", "tables", "values", "syntax"];

/// Each file below `directory`, with its code but not its comments.
fn sources(directory: &Path) -> Vec<(String, String)> {
    let read = |path: &Path| {
        let text = fs::read_to_string(path).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        vec![(path.display().to_string(), code.collect())]
    };
    let paths = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { read(&path) }).collect()
}

/// The first name of each path from the root: `a` and `c` for `crate::{a::b, c}`.
fn roots(code: &str) -> Vec<String> {
    let mut roots = Vec::new();
    for path in code.split("crate::").skip(1) {
        let mut depth = 0;
        let items = path.split(';').next().unwrap().split(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == ',' && depth == 1
        });
        let items = items.take(if path.starts_with('{') { usize::MAX } else { 1 });
        let name = |item: &str| {
            let item = item.trim_start_matches(['{', ' ']);
            item.chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect::<String>()
        };
        roots.extend(items.map(name).filter(|name| !name.is_empty()));
    }
    roots
}

#[test]
fn no_layer_imports_from_above_and_adapters_use_public_paths() {
    assert_eq!(roots("use crate::{a::{b, c}, d}; crate::e::f(g, h);"), ["a", "d", "e"]);
    for (level, layer) in LAYERS.into_iter().enumerate() {
        for (file, code) in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer))
        {
            for root in roots(&code) {
                let is_allowed = match layer {
                    "adapters" => !LAYERS[1..].contains(&&*root),
                    // The root's re-exports would hide the layer. `path!` lives only there.
                    _ => LAYERS[level..].contains(&&*root) || root == "path",
                };
                assert!(is_allowed, "{file} imports crate::{root}");
            }
        }
    }
}

#[test]
fn the_reader_imports_records_from_rows_and_never_back() {
    for (folder, allowed) in
        [("records", &["error", "limits"][..]), ("rows", &["error", "path", "records"])]
    {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("registry/src").join(folder);
        for (file, code) in sources(&folder) {
            for root in roots(&code) {
                assert!(allowed.contains(&&*root), "{file} imports crate::{root}");
            }
        }
    }
}
