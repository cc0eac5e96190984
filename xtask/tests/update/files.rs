use crate::support::{core_parameters, xtask};
use crate::{Scratch, update_from, with_file};

#[test]
fn rows_are_added_promoted_kept_and_deprecated() {
    let scratch = Scratch::new();
    let upstream = "Value,Path,Reference\n9,/z,[RFC2]\n0,/a,[RFC2]\n";
    assert_eq!(update_from(&scratch, upstream, &["--dry-run"]).0, 1);
    scratch.assert_untouched();

    let (code, report) = update_from(&scratch, upstream, &[]);
    assert_eq!(code, 0);
    for line in ["added    9, /z", "changed  0, /a", "removed  value 2, path /c"] {
        assert!(report.contains(line), "{report}");
    }
    assert_eq!(
        scratch.read("uri-path-abbrev.csv"),
        "Option value,Expanded path,Reference,Status\n0,/a,[RFC2],registered\n\
         1,/b,[draft],provisional\n2,/c,[RFC1],deprecated\n9,/z,[RFC2],registered\n"
    );
    assert_eq!(scratch.read("sources.csv").matches("2020-01-01").count(), 1);
    assert_eq!(update_from(&scratch, upstream, &["--dry-run"]).0, 0);
}

#[test]
fn a_file_without_references_blanks_none() {
    let scratch = Scratch::new();
    assert_eq!(update_from(&scratch, "Value,Path\n2,/c\n", &["--dry-run"]).0, 0);
    assert_eq!(update_from(&scratch, "Value,Path\n0,/a\n2,/c\n9,/z\n", &[]).0, 0);
    let rows = "0,/a,[draft],registered\n1,/b,[draft],provisional\n2,/c,[RFC1],registered\n9,/z,,";
    assert!(scratch.read("uri-path-abbrev.csv").contains(rows));
}

#[test]
fn a_reassignment_needs_the_flag() {
    for (row, rows) in [("1,/x,\n", "\n1,/x,,registered\n2,"), ("7,/b,\n", "provisional\n2,")] {
        let (scratch, upstream) = (Scratch::new(), format!("Value,Path,Reference\n{row}"));
        let (code, report) = update_from(&scratch, &upstream, &[]);
        assert!(code == 2 && report.contains("value 1, path /b would become"), "{report}");
        scratch.assert_untouched();

        assert_eq!(update_from(&scratch, &upstream, &["--allow-reassignment"]).0, 0);
        let written = scratch.read("uri-path-abbrev.csv");
        assert!(written.contains(rows) && !written.contains("1,/b"), "{written}");
    }
}

#[test]
fn the_holder_of_option_13_is_reported() {
    let csv = |row| format!("Number,Name,Reference\n11,Uri-Path,\n{row}\n");
    let moved = |name| core_parameters(name, "").replace(">13<", ">25<");
    for (file, expected_code, expected) in [
        (core_parameters("Unassigned", ""), 0, "not published yet"),
        (core_parameters("Uri-Path-Abbrev (TEMPORARY)", ""), 0, "option 13: Uri-Path-Abbrev"),
        (core_parameters("Other", ""), 2, "ASSIGNED OPTION 13 TO \"Other\""),
        (csv("13-14,Unassigned,"), 0, "not assigned yet"),
        (csv("13,Other,"), 2, "ASSIGNED OPTION 13"),
        (moved("Uri-Path-Abbrev"), 2, "NUMBER 25"),
        (csv("13,Unassigned,\n25,Uri-Path-Abbrev,"), 2, "NUMBER 25"),
        (csv("13,Other,\n25,Uri-Path-Abbrev,"), 2, "NUMBER 25"),
        (csv("25,Short-Path,[RFC-ietf-core-uri-path-abbrev-06]"), 2, "NUMBER 25"),
    ] {
        let scratch = Scratch::new();
        let (code, report) = update_from(&scratch, &file, &[]);
        assert!(code == expected_code && report.contains(expected), "{report}");
        scratch.assert_untouched();
    }
}

#[test]
fn core_parameters_give_the_rows_of_a_registry_under_any_name() {
    let xml = |records| {
        core_parameters("Unassigned", &format!("<registry id='brief'>{records}</registry>"))
    };
    let ours = xml("<record><value>2</value><path>/c</path></record>\
        <record><value>3-6</value><path>Unassigned</path></record>\
        <record><number>7</number><name>x</name><expansion>/.well-known/x</expansion>\
        <xref type='rfc' data='rfc2' section='3'/></record>");
    let scratch = Scratch::new();
    assert_eq!(update_from(&scratch, &ours, &[]).0, 0);
    let rows = "2,/c,,registered\n7,/.well-known/x,\"[RFC2, Section 3]\",registered\n";
    assert!(scratch.read("uri-path-abbrev.csv").ends_with(rows));

    let (scratch, doubtful) = (Scratch::new(), ours.replace("/c<", "/.well-known/c<"));
    let (code, report) = update_from(&scratch, &doubtful, &[]);
    assert!(code == 2 && report.contains("`brief`"), "{report}");
    scratch.assert_untouched();
}

#[test]
fn an_error_in_an_xml_file_names_that_file() {
    let relations = "<?xml version='1.0'?><registry id='link-relations'></registry>";
    let reserved = "<registry id='uri-path-abbrev'><record><value>128</value><path>/x</path>\
        </record></registry>";
    for (xml, cause, lists_files) in [
        (relations.into(), " has no `option-numbers` registry", true),
        (relations.replace("</", "<"), " is broken", true),
        (
            core_parameters("Unassigned", "<registry id='uri-path-abbrev/'/>"),
            " has the unusable",
            false,
        ),
        (core_parameters("Unassigned", reserved), ", with its registry `uri-path-abbrev`", false),
    ] {
        let scratch = Scratch::new();
        let (file, (code, report)) =
            with_file(&xml, |file| (file.to_owned(), scratch.update(&["--from", file])));
        assert!(code == 2 && report.contains(&format!("error: {file}{cause}")), "{report}");
        for taken in ["--from takes IANA's core-parameters.xml", "link-relations-1.csv"] {
            assert_eq!(report.contains(taken), lists_files, "{report}");
        }
        scratch.assert_untouched();
    }
}

#[test]
fn deprecating_over_a_quarter_needs_the_flag() {
    let file = |count, note| -> String {
        let rows = (0..17).map(|n| format!("r{n}{},\n", if n < count { "" } else { note }));
        let rows: String = rows.take(if note.is_empty() { count } else { 17 }).collect();
        format!("Relation Name,Reference\nnext,\nold,\n{rows}")
    };
    // Rows go missing, or are marked.
    for note in ["", " (deprecated)"] {
        let scratch = Scratch::new();
        assert_eq!(update_from(&scratch, &file(17, note), &[]).0, 0);
        let twenty_rows = scratch.read("link-relations.csv");
        assert_eq!(update_from(&scratch, &file(12, note), &["--dry-run"]).0, 1);

        let (code, report) = update_from(&scratch, &file(11, note), &[]);
        assert!(code == 2 && report.contains("6 of the 20 rows"), "{report}");
        assert_eq!(scratch.read("link-relations.csv"), twenty_rows);

        assert_eq!(update_from(&scratch, &file(11, note), &["--allow-mass-deprecation"]).0, 0);
        assert_eq!(scratch.read("link-relations.csv").matches("deprecated").count(), 6);
    }
}

#[test]
fn a_formula_arrives_as_text_and_stored_cells_read_as_they_are() {
    for formula in ["=1+1", "+1", "-1", "@A1"] {
        let scratch = Scratch::new();
        let upstream = format!("Value,Path,Reference\n2,/c, {formula}\n");
        assert_eq!(update_from(&scratch, &upstream, &[]).0, 0);
        let written = scratch.read("uri-path-abbrev.csv");
        assert!(written.ends_with(&format!("2,/c,'{formula},registered\n")), "{written}");
        assert_eq!(update_from(&scratch, &upstream, &["--dry-run"]).0, 0);
    }
    let stored = "Relation Name,Reference,Status\na,=1+1,registered\nb,'=1+1,registered\n";
    assert_eq!(with_file(stored, |file| xtask(&["check", file])), (0, stored.to_owned()));
}

#[test]
fn a_files_name_is_stored_as_text_too() {
    let (scratch, folder) = (Scratch::new(), tempfile::tempdir().unwrap());
    let file = folder.path().join("=1+1.csv");
    std::fs::write(&file, "Value,Path,Reference\n2,/c,new\n").unwrap();
    assert_eq!(scratch.update(&["--from", file.to_str().unwrap()]).0, 0);
    assert!(scratch.read("sources.csv").contains(",'=1+1.csv,"));
}

#[test]
fn check_prints_sorted_rows_or_the_fault() {
    let check = |content| with_file(content, |file| xtask(&["check", file]));
    let rows = "Relation Name,Reference,Status\na,,registered\nb,,registered\n";
    assert_eq!(check("relation name;reference\nB;\na;\n"), (0, rows.to_owned()));
    let (code, report) = check("Value,Path,Reference\n128,/a,\n");
    assert!(code == 2 && report.contains(":2: value 128 is reserved"), "{report}");

    let (code, report) = xtask(&["check"]);
    assert!(code == 0 && report.contains("\n2,/.well-known/edhoc,") && report.contains("\nhosts,"));
}
