//! Each record of `core-parameters.xml` that concerns us is read rightly, or stops the update.

use crate::support::{CORE_PARAMETERS, LINK_RELATIONS, core_parameters, ok, serve};
use crate::{RELATIONS, Scratch, update_from};

const KNOWN: &str = "<record><value>2</value><path>/c</path></record>";
const NEW: &str = "<record><value>7</value><path>/x</path></record>";

fn registry(id: &str, content: &str) -> String {
    format!("<registry id='{id}'>{content}</registry>")
}

/// Our registry, with `cells` in the record 7.
fn with_cells(cells: &str) -> String {
    registry("brief", &format!("{KNOWN}<record>{cells}</record>"))
}

/// Updates from `xml` as a file, and as a download beside a CSV file that ends in `row`.
fn both_ways(xml: &str, row: &str) -> [(Scratch, (i32, String)); 2] {
    both_ways_with(&[], xml, row)
}

fn both_ways_with(flags: &[&str], xml: &str, row: &str) -> [(Scratch, (i32, String)); 2] {
    let url = serve([
        (CORE_PARAMETERS, ok(xml)),
        ("/core-parameters/brief.csv", ok(&format!("Value,Path,Status\r\n2,/c,\r\n{row}\r\n"))),
        (LINK_RELATIONS, ok(RELATIONS)),
    ]);
    let (file, download) = (Scratch::new(), Scratch::new());
    let results =
        (update_from(&file, xml, flags), download.update(&[&["--base-url", &url], flags].concat()));
    [(file, results.0), (download, results.1)]
}

fn assert_stops((scratch, (code, report)): &(Scratch, (i32, String)), record: &str) {
    assert!(*code == 2 && report.contains(&format!("the record {record:?}")), "{report}");
    scratch.assert_untouched();
}

#[test]
fn a_records_status_is_read() {
    let whole = registry("brief", &format!("{KNOWN}{NEW}"));
    for (registries, status) in [
        (with_cells("<value>7</value><path>/x</path><status>DEPRECATED</status>"), "deprecated"),
        (with_cells("<status>Provisional</status><value>7</value><path>/x</path>"), "provisional"),
        (with_cells("<value>7</value><path>/x\n  (TEMPORARY)</path><status/>"), "provisional"),
        (with_cells("<value>7</value><path>/x<br/>(deprecated)</path>"), "deprecated"),
        (
            with_cells("<value>7</value><path>/x<paragraph>(obsolete)</paragraph></path>"),
            "deprecated",
        ),
        (
            with_cells("<value>7</value><path>/<xref type='uri' data='u'>x</xref></path>"),
            "registered",
        ),
        (with_cells("<value>7<br/>(TEMPORARY)</value><path>/x</path>"), "provisional"),
        (with_cells("<value>7</value><path>/x</path><name>X</name><notes/>"), "registered"),
        (registry("outer", &whole), "registered"),
    ] {
        let xml = core_parameters("Unassigned", &registries);
        for (scratch, (code, report)) in both_ways(&xml, &format!("7,/x,{status}")) {
            assert_eq!(code, 0, "{report}");
            assert!(scratch.read("uri-path-abbrev.csv").ends_with(&format!("7,/x,,{status}\n")));
        }
    }
}

/// The expected forms are those of IANA's own files for such records: its content formats, option
/// numbers, HTTP fields, protocol numbers and IPv6 parameters.
#[test]
fn a_reference_is_written_as_iana_writes_it() {
    for (attributes, text, reference) in [
        ("type='rfc' data='rfc9290'", "", "[RFC9290]"),
        ("type='rfc' data='rfc9999' section='4.1'", "", "[RFC9999, Section 4.1]"),
        ("type='rfc' data='rfc9290'", "RFC9290, Appendix A", "[RFC9290, Appendix A]"),
        ("type='rfc' data='rfc9842'", "RFC 9842, Section 3", "[RFC 9842, Section 3]"),
        ("type='rfc' data='rfc8288'", "RFC 8288:\n  Web Linking", "[RFC 8288: Web Linking]"),
        (
            "type='rfc' data='rfc9999' section='3.1'",
            "RFC9999, Sections 3.1, 3.2, 3.3",
            "[RFC9999, Sections 3.1, 3.2, 3.3]",
        ),
        ("type='rfc-errata' data='4954'", "", "[RFC Errata 4954]"),
        ("type='draft' data='RFC-ietf-core-href-29'", "", "[RFC-ietf-core-href-29]"),
        (
            "type='draft' data='draft-ietf-spice-sd-cwt-06' section='5'",
            "",
            "[draft-ietf-spice-sd-cwt-06, Section 5]",
        ),
        ("type='text'", "IEEE Std 802.15.4", "[IEEE Std 802.15.4]"),
        ("type='uri' data='https://www.w3.org/TR/png/'", "PNG", "[PNG]"),
        ("type='uri' data='http://purl.org/eris'", "", "[http://purl.org/eris]"),
        ("type='person' data='CTA'", "", "[CTA]"),
        ("type='registry' data='protocol-numbers'", "", "[IANA registry protocol-numbers]"),
    ] {
        let cells = format!("<value>7</value><path>/x</path><xref {attributes}>{text}</xref>");
        let (scratch, xml) = (Scratch::new(), core_parameters("Unassigned", &with_cells(&cells)));
        assert_eq!(update_from(&scratch, &xml, &[]).0, 0);
        let written = scratch.read("uri-path-abbrev.csv").replace('"', "");
        assert!(written.ends_with(&format!("7,/x,{reference},registered\n")), "{written}");
    }
}

#[test]
fn a_record_that_may_mean_more_than_its_row_is_named() {
    let nested = registry("inner", NEW);
    for registries in [
        with_cells("<value>7</value><path>/x</path><status>WITHDRAWN</status>"),
        with_cells("<value>7</value><path>/x</path><notes>Use 8 instead.</notes>"),
        with_cells("<value>7</value><path>/x</path><description>Now obsolete</description>"),
        with_cells("<value>7</value><path>/x</path><path>/y</path>"),
        with_cells("<value>7<xref type='note' data='1'/></value><path>/x</path>"),
        with_cells("<value>7<footnote anchor='1'/></value><path>/x</path>"),
        with_cells("<value>7</value><path>/x</path><xref type='note' data='1'/>"),
        registry("brief", &format!("{KNOWN}{nested}")),
        registry("brief", &(KNOWN.to_owned() + &registry("brief", NEW))),
        registry("uri-path-abbrev", &nested),
        registry("outer", &(registry("brief", KNOWN) + &nested)),
        registry("brief", KNOWN) + &registry("uri-path-abbrev", NEW),
    ] {
        for result in both_ways(&core_parameters("Unassigned", &registries), "7,/x,") {
            assert_stops(&result, "7");
        }
    }
}

#[test]
fn with_the_flag_each_remark_on_a_row_is_printed_and_the_update_goes_on() {
    let (mark, footnote) = ("<xref type='note' data='1'>1</xref>", "the footnote \"Until May.\"");
    let note = "<notes> with \"Use 8.\"";
    for (cells, row, remarks) in [
        ("<value>7</value><path>/x</path><notes>Use 8.</notes>".into(), "7,/x,", &[note][..]),
        ("<value>7</value><path>/x<notes>Use 8.</notes></path>".into(), "7,/x,", &[note]),
        (format!("<value>7{mark}</value><path>/x</path>"), "7[1],/x,", &[footnote]),
        (format!("<value>7</value><path>/x {mark}</path>"), "7,/x [1],", &[footnote]),
        (format!("<value>7</value><path>/x{mark}</path>"), "7,/x[1],", &[footnote]),
        (
            format!("<value>7</value><path>/x</path>{mark}<notes>Use 8.</notes>"),
            "7,/x,",
            &[note, footnote],
        ),
    ] {
        let footnotes =
            "<footnote anchor='2'>No.</footnote><footnote anchor='1'>Until May.</footnote>";
        let xml = core_parameters("Unassigned", &(with_cells(&cells) + footnotes));
        let names_each = |report: &str| {
            remarks.iter().all(|it| report.contains(&format!("{it} in the record \"7\"")))
        };
        for result @ (_, (_, report)) in &both_ways(&xml, row) {
            assert_stops(result, "7");
            assert!(names_each(report) && report.contains("--allow-remarks"), "{report}");
        }
        for (scratch, (code, report)) in both_ways_with(&["--allow-remarks"], &xml, row) {
            assert!(code == 0 && names_each(&report), "{report}");
            assert!(scratch.read("uri-path-abbrev.csv").ends_with("\n7,/x,,registered\n"));
        }
    }
}

#[test]
fn a_known_remark_passes_only_with_exactly_its_text() {
    let cells = "<value>7</value><path>/x</path><xref type='note' data='1'/><notes>Use 8.</notes>";
    let update = |footnote: &str, known: &[&str]| {
        let registries = format!("{}<footnote anchor='1'>{footnote}</footnote>", with_cells(cells));
        let flags: Vec<_> = known.iter().flat_map(|text| ["--known-remark", text]).collect();
        both_ways_with(&flags, &core_parameters("Unassigned", &registries), "7,/x,")
    };
    let judged = "See\n  <xref type='rfc' data='rfc1'/>, <b>too</b>.";
    let known = ["See [RFC1], too.", "Use 8.", "Gone since."];
    for (scratch, (code, report)) in update(judged, &known) {
        assert!(code == 0 && report.contains(known[0]) && report.contains(known[1]), "{report}");
        assert!(scratch.read("uri-path-abbrev.csv").ends_with("\n7,/x,,registered\n"));
    }
    for changed in [
        "DEPRECATED",
        "",
        "See",
        &format!("{judged} DEPRECATED"),
        &judged.replace("rfc1", "rfc2"),
        &judged.replace("See", "see"),
    ] {
        for result @ (_, (_, report)) in &update(changed, &known) {
            assert_stops(result, "7");
            let (before, _) = report.split_once("--known-remark").unwrap();
            assert!(before.contains("--allow-remarks") && !report.contains(known[1]), "{report}");
        }
    }
    update(judged, &known[..1]).iter().for_each(|result| assert_stops(result, "7"));
}

#[test]
fn the_flag_lets_no_unreadable_record_pass() {
    for (registries, record) in [
        (with_cells("<value>7<b>1</b></value><path>/x</path>"), "7 1"),
        (with_cells("<value>7</value><path>/x<sup>1</sup></path>"), "7"),
        (
            with_cells("<value>7</value><path>/x<xref type='rfc' data='rfc1'>RFC1</xref></path>"),
            "7",
        ),
        (with_cells("<value>7</value><path>/x</path><status>WITHDRAWN</status>"), "7"),
        (registry("brief", &(KNOWN.to_owned() + &registry("inner", NEW))), "7"),
    ] {
        let xml = core_parameters("Unassigned", &registries);
        for result in both_ways_with(&["--allow-remarks"], &xml, "7,/x,") {
            assert_stops(&result, record);
        }
    }
}

#[test]
fn a_remark_on_a_placeholder_stops_nothing() {
    for (cells, row) in [
        ("<value>30000-32767</value><path>Private Use</path>", "30000-32767,Private Use,"),
        ("<value>3-6</value><path>Experimental</path><notes>Tests.</notes>", "3-6,Experimental,"),
        ("<value>3-6</value><path>Reserved</path><notes>Obsolete.</notes>", "3-6,Reserved,"),
        ("<value>3</value><notes>/a was here.</notes><path>Unassigned</path>", "3,Unassigned,"),
        ("<value>3-6<xref type='note' data='1'/></value><path>Reserved</path>", "3-6[1],Reserved,"),
        (
            "<value>3</value><path>Reserved<xref type='note' data='1'>1</xref></path>",
            "3,Reserved[1],",
        ),
    ] {
        let xml = core_parameters("Unassigned", &with_cells(cells));
        for (scratch, (code, report)) in both_ways(&xml, row) {
            assert_eq!(code, 0, "{report}");
            assert!(scratch.read("uri-path-abbrev.csv").ends_with("2,/c,[RFC1],registered\n"));
        }
    }
}

#[test]
fn a_download_must_agree_with_the_xml() {
    let deprecated = with_cells("<value>7</value><path>/x</path><status>DEPRECATED</status>");
    for row in ["7,/x,", "7,/y,deprecated", "8,/x,deprecated"] {
        let [_, download] = both_ways(&core_parameters("Unassigned", &deprecated), row);
        assert_stops(&download, "7");
    }
}

#[test]
fn an_option_number_that_cannot_be_read_is_an_error_unless_it_is_a_placeholder() {
    for number in ["13-14", "25 (TEMPORARY)", "#13", ""] {
        let xml = |name| core_parameters(name, "").replace(">13<", &format!(">{number}<"));
        for name in ["Other", "Uri-Path-Abbrev"] {
            both_ways(&xml(name), "").iter().for_each(|result| assert_stops(result, number));
        }
        for name in ["Unassigned", "Reserved for Experimental Use"] {
            for (_, (code, report)) in both_ways(&xml(name), "") {
                assert!(code == 0 && report.contains("not assigned yet"), "{report}");
            }
        }
    }
    for row in ["13-14,Other,", "25 (TEMPORARY),Uri-Path-Abbrev,"] {
        let csv = format!("Number,Name,Reference\n11,Uri-Path,\n{row}\n");
        let (code, report) = update_from(&Scratch::new(), &csv, &[]);
        assert!(code == 2 && report.contains(":3: "), "{report}");
    }
}

#[test]
fn a_range_of_option_numbers_stops_the_update_only_if_it_could_concern_us() {
    let with_range = |range: &str, cells: &str| {
        let start = "<registry id='option-numbers'>";
        let records = format!(
            "{start}<record><value>2-3</value><name>Unssigned</name></record>\
             <record><value>{range}</value>{cells}</record>"
        );
        both_ways(&core_parameters("Uri-Path-Abbrev", "").replace(start, &records), "")
    };
    let (misspelt, other) = ("<name>Unssigned</name>", "<name>Other</name>");
    for (range, cells) in [("21-34", misspelt), ("10-12", other), ("14 - 15", other)] {
        for (_, (code, report)) in with_range(range, cells) {
            assert!(code == 0 && report.contains("option 13: Uri-Path-Abbrev"), "{report}");
        }
    }
    for (range, cells) in [
        ("12-14", other),
        ("12-13", misspelt),
        ("14-12", other),
        ("21-", other),
        ("21-34", "<name>Uri-Path-Abbrev</name>"),
        ("21-34", "<name>X</name><xref type='draft' data='draft-ietf-core-uri-path-abbrev-06'/>"),
    ] {
        with_range(range, cells).iter().for_each(|result| assert_stops(result, range));
    }
}

#[test]
fn an_option_in_a_nested_registry_counts() {
    let nested = registry("more", "<record><value>25</value><name>Uri-Path-Abbrev</name></record>");
    let start = "<registry id='option-numbers'>";
    let xml = core_parameters("Unassigned", "").replace(start, &format!("{start}{nested}"));
    let (code, report) = update_from(&Scratch::new(), &xml, &[]);
    assert!(code == 2 && report.contains("NUMBER 25"), "{report}");
}

#[test]
fn our_option_is_known_by_a_draft_that_is_cited_in_other_words() {
    let xref = "<xref type='draft' data='draft-ietf-core-uri-path-abbrev-06'>Short paths</xref>";
    let xml = core_parameters("X", "").replace(">13<", ">25<");
    let xml = xml.replace("</record>", &format!("{xref}</record>"));
    let (code, report) = update_from(&Scratch::new(), &xml, &[]);
    assert!(code == 2 && report.contains("NUMBER 25"), "{report}");
}
