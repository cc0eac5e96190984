//! Processor time of a dependent's cold build, beside one that has `phf`'s macros instead.

use std::{fs, path::Path, process::Command};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const ROUNDS: usize = 5;

fn main() {
    let ours = dependent(
        "ours",
        &format!("coap-path-abbrev.path = {ROOT:?}"),
        r#"pub const CORE: coap_path_abbrev::Path = coap_path_abbrev::path!("/.well-known/core");"#,
    );
    let peer = dependent(
        "peer",
        "phf = { version = '0.14', features = ['macros'] }",
        r#"pub const PATHS: phf::Map<u32, &str> = phf::phf_map! { 0u32 => "/.well-known/core" };"#,
    );
    // Cargo builds a dependency incrementally only if it is given by path.
    for (source, incremental) in [("by git or version", "0"), ("by path", "1")] {
        let rounds: Vec<_> = (0..ROUNDS).map(|_| [ours(incremental), peer(incremental)]).collect();
        let [ours, peer] = [0, 1].map(|side| {
            let mut times: Vec<f64> = rounds.iter().map(|round| round[side]).collect();
            times.sort_by(f64::total_cmp);
            times[ROUNDS / 2]
        });
        println!("{source}: {ours:.1} s; with phf's macros {peer:.1} s; {:.2}x", ours / peer);
    }
}

/// Makes a crate, and returns what times one cold build of it.
fn dependent(name: &str, dependency: &str, code: &str) -> impl Fn(&str) -> f64 + use<> {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cold-build").join(name);
    fs::create_dir_all(directory.join("src")).unwrap();
    let manifest = "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\n";
    fs::write(directory.join("Cargo.toml"), format!("{manifest}{dependency}\n")).unwrap();
    fs::write(directory.join("src/lib.rs"), code).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();

    move |incremental| {
        let script = r#"rm -rf cold && "$0" build -q --offline --target-dir cold && times"#;
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO")]).current_dir(&directory);
        shell.env("CARGO_INCREMENTAL", incremental);
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        // User and system time of the shell and of its children, each as `0m1.25s`.
        let seconds = |time: &str| {
            let (minutes, seconds) = time.trim_end_matches('s').split_once('m').unwrap();
            minutes.parse::<f64>().unwrap() * 60.0 + seconds.parse::<f64>().unwrap()
        };
        String::from_utf8(output.stdout).unwrap().split_whitespace().map(seconds).sum()
    }
}
