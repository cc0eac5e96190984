//! Nothing is dropped from a cell but its closing notes.

use coap_path_abbrev_registry::{Document, Registry};

/// What `rows` give, in normal form. A row that is always valid stands below them.
fn read(rows: &str) -> Result<String, String> {
    let file = format!("Value,Path,Reference,Notes\n{rows}\n99,/z,,\n");
    let rows = Document::decode("f", file.as_bytes()).and_then(|it| Registry::read(&it));
    let rows = rows.map_err(|error| error.to_string())?.to_csv();
    Ok(rows.lines().skip(1).filter(|row| !row.starts_with("99,")).collect())
}

#[track_caller]
fn assert_invalid_path(row: &str, path: &str) {
    let error = read(row).unwrap_err();
    assert!(error.starts_with(&format!("f:2: invalid path {path:?}")), "{error}");
}

#[test]
fn text_behind_a_closing_quote_keeps_its_space() {
    assert_invalid_path("7,\"/a\" b,", "/a b");
    assert_invalid_path("7,\"/a\"\t\u{a0}b,", "/a b");
    for (row, rows) in [
        ("7,/a,\"The X\" manual", "7,/a,The X manual,registered"),
        ("\"7\" ,\"/a\"\t ,\"x\" ", "7,/a,x,registered"),
        ("7,\"/a\" (deprecated),", "7,/a,,deprecated"),
        ("7,/a,x,\"one, two\" \"three, four\"", "7,/a,x,registered"),
    ] {
        assert_eq!(read(row).as_deref(), Ok(rows), "{row}");
    }
    assert!(read("\"20\" 000,/a,").unwrap_err().starts_with("f:2: invalid value \"20 000\""));
}

#[test]
fn a_path_that_goes_on_behind_a_note_is_invalid() {
    for path in [
        "/logs (old)/today (utc)",
        "/logs (old)/today(utc)",
        "/logs (old (very))/today (utc)",
        "/logs ((old)/today (utc)",
        "/logs (a) (b)/today (c)",
    ] {
        let error = read(&format!("7,{path},")).unwrap_err();
        let start = format!("f:2: invalid path {path:?}: it goes on behind a note");
        assert!(error.starts_with(&start), "{error}");
    }
}

#[test]
fn any_other_slash_between_notes_is_dropped_with_them() {
    for (cell, row) in [
        ("/old (deprecated) use /new instead (RFC1)", "7,/old,,deprecated"),
        ("/a (GET)/(PUT)", "7,/a,,registered"),
        ("/a (GET)/ (PUT)", "7,/a,,registered"),
        ("/a (GET) / (PUT)", "7,/a,,registered"),
        ("/a (old) and/or (new)", "7,/a,,registered"),
        ("/a (steps 1) and 2) of r/w)", "7,/a,,registered"),
        ("/a (was /f(x)/b)", "7,/a,,registered"),
        ("/logs (old (very)) x/today (utc)", "7,/logs,,registered"),
    ] {
        assert_eq!(read(&format!("7,{cell},")).as_deref(), Ok(row), "{cell}");
    }
}

#[test]
fn each_note_can_give_the_status_by_its_first_word() {
    for (notes, status) in [
        ("(new)", "registered"),
        ("(old) or (new)", "registered"),
        ("(see https://h.example/a)", "registered"),
        ("(was (once) /b)", "registered"),
        ("(replaces /b (deprecated))", "registered"),
        ("(/temporary/b before)", "registered"),
        ("(not deprecated)", "registered"),
        ("(Obsoletes RFC1)", "registered"),
        ("(OBSOLETED in favor of X)", "deprecated"),
        ("(obsolete)", "deprecated"),
        ("(Deprecated, see /b)", "deprecated"),
        ("(DeprecatedInV2)", "deprecated"),
        ("( deprecated )", "deprecated"),
        ("([deprecated])", "deprecated"),
        ("(SSA) (deprecated)", "deprecated"),
        ("(deprecated) (TEMPORARY)", "deprecated"),
        ("((TEMPORARY - registered 2019-01-01) (deprecated)", "deprecated"),
        ("((TEMPORARY - registered 2019-01-01, expires 1/1/2020)", "provisional"),
        ("(SSA)(TEMPORARY-registered)", "provisional"),
    ] {
        for row in [format!("7,\"/f(x) {notes}\","), format!("\"7 {notes}\",/f(x),")] {
            assert_eq!(read(&row), Ok(format!("7,/f(x),,{status}")), "{row}");
        }
    }
    assert_eq!(read("7 (deprecated),/a (TEMPORARY),").unwrap(), "7,/a,,deprecated");
}

#[test]
fn punctuation_may_follow_the_word_of_a_placeholder() {
    for cell in ["Reserved, do not use", "Reserved.", "RESERVED: see RFC1", "Unassigned*"] {
        assert_eq!(read(&format!("3,\"{cell}\",")).as_deref(), Ok(""), "{cell}");
    }
    for path in ["reserved/seats", "reserved/", "reserved-seats", "Reserved,seats"] {
        assert_invalid_path(&format!("3,\"{path}\","), path);
    }
}

#[test]
fn private_use_and_experimental_use_are_placeholders() {
    for cell in ["Private Use", "Experimental Use", "private use.", "Experimental use (see RFC1)"] {
        assert_eq!(read(&format!("30000-32767,{cell},")).as_deref(), Ok(""), "{cell}");
    }
    for path in ["private", "Experimental", "Private User", "private use/a", "Private Usé"] {
        assert_invalid_path(&format!("3,{path},"), path);
    }
}

#[test]
fn experimental_alone_is_a_placeholder_only_on_a_range() {
    for range in ["30000-32767", "3 - 6", "3-6 (new)"] {
        for cell in ["Experimental", "experimental (RFC1)", "Private or Experimental Use"] {
            assert_eq!(read(&format!("{range},{cell},")).as_deref(), Ok(""), "{range},{cell}");
        }
    }
    assert_eq!(read("3,Private or Experimental Use,").as_deref(), Ok(""));
    assert_invalid_path("3,Experimental,", "Experimental");
    for row in ["3-,Experimental", "-3,Experimental", "3-6,experimental/a", "3-6,Experimentally"] {
        assert!(read(row).unwrap_err().starts_with("f:2: invalid value"), "{row}");
    }
}
