//! Any valid registry builds, and an edit reaches tables and macros at the next build.

#[path = "support/project_copy.rs"]
mod project_copy;

use std::path::Path;

use project_copy::ProjectCopy;

/// Builds with these rows and runs `outside/any_registry.rs`.
fn build(copy: &ProjectCopy, rows: &[(u32, String)], names: &[String], macro_checks: &str) {
    let csv: String = rows.iter().map(|(v, path)| format!("{v},{path},`*/ [x] \\,\n")).collect();
    copy.write(
        "crate/registry/uri-path-abbrev.csv",
        &format!("Value,Path,Reference,Status\n{csv}"),
    );
    let csv: String = names.iter().map(|name| format!("{name},,deprecated\n")).collect();
    copy.write(
        "crate/registry/link-relations.csv",
        &format!("Relation Name,Reference,Status\n{csv}"),
    );

    let mut expected = String::new();
    for (value, path) in rows {
        let segments = path.split('/').skip(1).filter(|_| path != "/");
        let segments: Vec<String> = segments.map(|segment| segment.replace("%2F", "/")).collect();
        expected += &format!("({value}, {path:?}, &{segments:?}),\n");
    }
    copy.write(
        "user/rows.rs",
        &format!(
            "const ROWS: &[(u32, &str, &[&str])] = &[{expected}];\n\
             const NAMES: &[&str] = &{names:?};\n\
             fn check_macros() {{ use coap_path_abbrev::*; {macro_checks} }}"
        ),
    );
    let output = copy.run(include_str!("outside/any_registry.rs"), "dev");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn each_edit_reaches_tables_and_macros() {
    let copy = ProjectCopy::new("edited-registry");
    let without_est = r#"assert_eq!(path!("/.well-known/est/crts").abbrev(), None);"#;
    build(&copy, &[(0, "/".into())], &["a".into()], without_est);

    // One row is all that the others start with.
    let nested = ["", "/c", "/c/d", "/", "/d", "/d/c", "/cc", "/c/c", "/c/c/c"];
    let nested = nested.map(|rest| format!("/a/b{rest}"));
    build(&copy, &(1..).zip(nested).collect::<Vec<_>>(), &["a".into()], without_est);

    let awkward = [
        "/.well-known/est-crts",
        "/.well-known/est/crts",
        "/.well-known/est%2Fcrts",
        "/.well-known/est",
        "/.well-known/est/",
        "/.well-known/EST",
        "//",
        "/a",
        "/aa",
        &format!("/{}", "a".repeat(255)),
    ];
    let mut rows: Vec<_> = (0x7fff_ff00..).zip(awkward.map(String::from)).collect();
    let mut names = Vec::from(["a-b", "a.b", "a_b", "a--b", "self", "all"].map(String::from));
    let colliding = r#"
        assert_eq!(Abbrev::EST_CRTS.path(), "/.well-known/est/crts");
        assert_eq!(path!("/.well-known/est/crts").abbrev(), Some(Abbrev::EST_CRTS));
        assert_eq!(abbrev!("/.well-known/est-crts").value(), 0x7fff_ff00);
        assert_eq!(path!("/.well-known/est%2fcrts").abbrev(), expand(0x7fff_ff02));
        assert_eq!((rel!("a.b").name(), Relation::A_B.name()), ("a.b", "a-b"));"#;
    build(&copy, &rows, &names, colliding);

    // Rows that differ in one byte only, at every position of a long text.
    for position in 0..300 {
        let mut text = "x".repeat(100);
        text.replace_range(position % 100..=position % 100, ["a", "b", "c"][position / 100]);
        rows.push(((position as u32 + 1) << 21, format!("/{text}")));
        names.push(text);
    }
    rows.retain(|&(value, _)| value.leading_zeros() % 8 != 0);
    build(&copy, &rows, &names, colliding);

    copy.write("crate/registry/uri-path-abbrev.csv", "Value,Path,Reference\n1,/a,\n1,/b,\n");
    let errors = String::from_utf8(copy.run("fn main() {}", "dev").stderr).unwrap();
    assert!(errors.contains("registry/uri-path-abbrev.csv:3: duplicate value 1"), "{errors}");
}

#[test]
fn a_users_own_file_is_read_at_each_build_and_its_faults_have_a_line() {
    const PROGRAM: &str = r#"use coap_path_abbrev::{Table, abbrev, table};
        const OURS: Table = table![Registry, csv("paths.csv"), 9_000 => "/x"];
        fn main() { print!("{}", abbrev!("/a" in OURS).value()) }"#;
    let copy = ProjectCopy::new("own-file");
    let build_with = |rows: &str| {
        copy.write("user/paths.csv", &format!("Value,Path,Reference\n{rows}"));
        let output = copy.run(PROGRAM, "dev");
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    assert_eq!(build_with("20000,/a,\n"), "20000");
    assert_eq!(build_with("20001,/a,\n"), "20001");
    for (row, error) in [
        ("128,/b,", "paths.csv:3: value 128 is reserved"),
        ("20001,/a,", "paths.csv:3: duplicate path /a, first on line 2"),
        ("2,/b,", "paths.csv:3: clashes with the registry's 2 => \"/.well-known/edhoc\""),
        ("20001,/.well-known/rd,", "paths.csv:3: clashes with the registry's 1 =>"),
        ("9000,/b,", "duplicate value 9000 in this table, first at paths.csv:3"),
    ] {
        let output = build_with(&format!("20000,/a,\n{row}\n"));
        assert!(output.contains(error), "{output}");
    }
    assert!(build_with("20000,/aa,\n").contains(r#""/a" is not in the table OURS"#));

    for status in ["deprecated", "gone"] {
        copy.write("user/paths.csv", &format!("Value,Path,Status\n20000,/a,{status}\n"));
        let output = copy.run(PROGRAM, "dev");
        assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"20000"[..], &b""[..]));
    }

    const IN_SELF: &str = r#"use coap_path_abbrev::{Table, path, table};
        struct S;
        impl S { const T: Table = table![9 => "/x"]; fn run() { path!("/typo" in Self::T); } }
        fn main() { S::run() }"#;
    let errors = String::from_utf8(copy.run(IN_SELF, "dev").stderr).unwrap();
    assert!(errors.contains(r#""/typo" is not in the table Self"#), "{errors}");

    let output = copy.run(&PROGRAM.replace("paths.csv", "none.csv"), "dev");
    let errors = String::from_utf8(output.stderr).unwrap();
    let place = Path::new(env!("CARGO_TARGET_TMPDIR")).join("own-file/user/none.csv");
    assert!(errors.contains("none.csv: cannot read the file"), "{errors}");
    assert!(errors.contains(&format!("looked for {}", place.display())), "{errors}");
}
