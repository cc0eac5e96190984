//! The reader, on files as IANA, people and spreadsheets save them.

use coap_path_abbrev_registry::{
    AbbrevRow, Bundled, Cause, Document, Error, MAX_FILE_SIZE, Registry, RelationRow, SourceRow,
    read,
};

const CLEAN: &str = "Option value,Expanded path,Reference,Status\n\
    0,/.well-known/core,\"Amsüss, section 3\",provisional\n\
    301,/.well-known/est/crts,[RFC9148],registered\n";
const HEADER: &str = "Option value,Expanded path,Reference\n";

fn normalise(bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    Ok(Registry::read(&Document::decode("f.csv", bytes.as_ref())?)?.to_csv())
}

fn refusal(text: impl AsRef<[u8]>) -> String {
    normalise(text).unwrap_err().to_string()
}

#[test]
fn every_encoding_gives_the_clean_rows() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{CLEAN}");
    let files: [Vec<u8>; 7] = [
        CLEAN.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        CLEAN.chars().map(|c| c as u8).collect(),
    ];
    for (position, file) in files.iter().enumerate() {
        assert_eq!(normalise(file).unwrap(), CLEAN, "file {position}");
        assert_eq!(Document::decode("", file).unwrap().guessed_code_page(), position == 6);
    }
}

#[test]
fn decoding_agrees_with_encoding_rs() {
    use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

    let starts: [(_, &[u8]); 4] = [
        (WINDOWS_1252, b"\xe9a"),
        (UTF_8, b"\xef\xbb\xbfa"),
        (UTF_16BE, b"\xfe\xff\0a"),
        (UTF_16LE, b"\xff\xfea\0"),
    ];
    // Every pair of bytes: alone, in an odd length, and before a low surrogate in either order.
    for pair in (0..=u16::MAX).map(u16::to_be_bytes) {
        for (encoding, start) in starts {
            for end in [&b""[..], b"a", b"\xdc\xdc"] {
                let file = [start, &pair, end].concat();
                let expected = encoding.decode_without_bom_handling_and_without_replacement(&file);
                if expected.as_ref().is_some_and(|text| text.contains(['\0', '\r', '\x1a'])) {
                    continue;
                }
                assert_eq!(
                    Document::decode("", &file).as_ref().ok().map(Document::text),
                    expected.as_ref().map(|text| text.trim_start_matches('\u{feff}')),
                    "{file:02x?}"
                );
            }
        }
    }
}

#[test]
fn another_code_page_is_refused_where_it_would_garble_a_row() {
    let file = |cells: &[u8]| [b"Relation Name,Reference,Notes\nup,", cells, b"\n"].concat();
    for garbled in [&b"\xcf\xe8\xe7,"[..], b"\xeb \xc3\xa9,"] {
        assert!(refusal(file(garbled)).contains("neither Unicode nor Windows-1252"));
    }
    assert!(normalise(file(b"a\xe7\xe3o,\xcf\xe8\xe7")).unwrap().contains("up,ação,"));
}

#[test]
fn every_layout_gives_the_clean_rows() {
    let separated = |by| CLEAN.replace(',', by).replace(&format!("{by} "), ", ");
    for file in [
        separated(";"),
        separated("\t"),
        separated("|"),
        separated(" ,\u{a0}").replace("Amsüss, ", "Amsüss,\n    "),
        format!("sep=;\n{}", separated(";")),
        format!("Path\n\"An open title,,,\n\n,,,\n{CLEAN},,,\n\n# a comment\n\u{1a}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace("301", "301.0").replace("registered", "Registered,,"),
        CLEAN.replace("\n301", "\nOption value,Expanded path,Reference,Status\n301"),
        CLEAN.replace(",provisional", ""),
        CLEAN.trim_end().to_owned(),
        format!("{}\n{CLEAN}", "a long title, ".repeat(10_000)),
        CLEAN.lines().map(|line| format!("{}{line}\n", ",".repeat(20_000))).collect(),
        CLEAN.replace("Option value,Expanded path", "\"Option\nvalue\",\"Expanded;path\""),
        "STATUS,Owner,reference,expanded_path,VALUE\n\
         registered,x,[RFC9148],/.well-known/est/%63rts,301\n\
         provisional,y,\"Amsüss, section 3\",/.well-known/core,0\n"
            .to_owned(),
    ] {
        assert_eq!(normalise(&file).as_deref(), Ok(CLEAN), "{file:?}");
    }
}

#[test]
fn iana_placeholders_are_skipped_and_notes_give_the_status() {
    let file = format!(
        "{HEADER}7,\"/t (TEMPORARY - registered 2026-01-01, expires 2027-01-01)\",\n\
         8-127,Unassigned,\n128,Reserved for CBOR,[RFC1]\n5,/d (deprecated),\n6,/f(x) (new),\n"
    );
    let rows = "5,/d,,deprecated\n6,/f(x),,registered\n7,/t,,provisional\n";
    assert!(normalise(file).unwrap().ends_with(&format!("Status\n{rows}")));
}

#[test]
fn a_status_may_be_any_text_only_where_it_is_ignored() {
    let file = "Value,Path,Status\n1,/a,Active\n2,/b (deprecated),#12\n";
    assert!(refusal(file).starts_with("f.csv:2: invalid status \"Active\""));
    let document = Document::decode("", file.as_bytes()).unwrap().ignoring_status();
    let rows = Registry::read(&document).unwrap().to_csv();
    assert!(rows.ends_with("Status\n1,/a,,registered\n2,/b,,deprecated\n"), "{rows}");
}

#[test]
fn iana_relations_keep_their_facts_only() {
    let file = "Relation Name,Description,Reference,Notes\r\n\
        self,\"Two\n  lines, \"\"quoted\"\".\",\"[RFC6903], section 2\",\r\n\
        P3Pv1,x,,\r\nopenid2.local_id (obsolete),x,[A][B],y\r\n";
    let rows = "Relation Name,Reference,Status\nopenid2.local_id,[A][B],deprecated\n\
        p3pv1,,registered\nself,\"[RFC6903], section 2\",registered\n";
    assert_eq!(normalise(file).unwrap(), rows);
}

#[test]
fn iana_option_numbers_are_read() {
    let file = "Number,Name,Reference\n11,Uri-Path,[RFC7252]\n24-26,Unassigned,\n3,Uri-Host,\n";
    assert_eq!(
        normalise(file).unwrap(),
        "Number,Name,Reference\n3,Uri-Host,\n11,Uri-Path,[RFC7252]\n"
    );
}

#[test]
fn extra_columns_do_not_make_a_file_another_registry() {
    let relations = normalise("Relation Name,Value,Reference\nup,1,x\n").unwrap();
    assert_eq!(relations, "Relation Name,Reference,Status\nup,x,registered\n");
    let reserved = refusal("Value,Path,Reference,Number,Name\n128,/a,,1,a\n");
    assert!(reserved.starts_with("f.csv:2: value 128 is reserved"), "{reserved}");
}

#[test]
fn text_after_a_closing_quote_stays_in_its_cell() {
    let rows = normalise(format!("{HEADER}1,/a,\"RFC\"7252\n")).unwrap();
    assert!(rows.ends_with("\n1,/a,RFC7252,registered\n"), "{rows}");
}

#[test]
fn a_bad_row_is_refused_with_file_line_and_cause() {
    for (row, cause) in [
        ("1,/b,\n", "duplicate value 1, first on line 3"),
        ("2,/%61,\n", "duplicate path /a, first on line 3"),
        ("128,/b,\n", "value 128 is reserved"),
        ("255,/b,\n", "value 255 is reserved"),
        ("32768,/b,\n", "value 32768 is reserved"),
        ("4294967296,/b,\n", "value 4294967296 does not fit in 32 bits"),
        ("#N/A,/b,\n", "invalid value \"#N/A\""),
        ("-2,/b,\n", "invalid value \"-2\""),
        (",/b,\n", "invalid value \"\""),
        ("1.000,/b,\n", "invalid value \"1.000\""),
        ("2-3,/b,\n", "invalid value \"2-3\""),
        ("2,b,\n", "invalid path \"b\": a path starts with `/`"),
        ("2,/b,x,y\n", "cell \"y\" has no column"),
        ("2,/b,\"x\n3,/c,\n", "a quoted cell lacks its closing quote"),
        ("2,/b,\"x\n3,/c,\"y\"\n", "a quoted cell lacks its closing quote"),
        ("x,/b,\n3,/c,x,y\n", "invalid value \"x\""),
        ("2,/b", "the last row lacks cells"),
    ] {
        let file = format!("Title\n{HEADER}1,/a,\"two\nlines\"\n\n{row}").replace('\n', "\r\n");
        let message = refusal(file);
        assert!(message.starts_with(&format!("f.csv:6: {cause}")), "{message}");
    }
}

#[test]
fn values_beside_the_reserved_ranges_are_allowed() {
    for value in [0, 127, 256, 32767, 65536, u32::MAX >> 1] {
        let rows = normalise(format!("{HEADER}{value},/a,\n")).unwrap();
        assert!(rows.ends_with(&format!("\n{value},/a,,registered\n")));
    }
}

#[test]
fn a_bad_file_is_refused() {
    for (file, start) in [
        ("", "f.csv:1: not a registry"),
        ("<html><p>Reference,Status</p></html>", "f.csv:1: not a registry"),
        ("\nOption value,Reference\n1,x\n", "f.csv:2: missing column `Expanded path`"),
        ("Relation Name,Status\na,\n", "f.csv:1: missing column `Reference`"),
        ("Value,Path,Path,Reference\n", "f.csv:1: column `Expanded path` appears twice"),
        (HEADER, "f.csv:1: no rows"),
        ("Relation Name,Reference\nNext,\nnext,\n", "f.csv:3: duplicate name next"),
        ("Relation Name,Reference\na b,\n", "f.csv:2: invalid relation name"),
        ("Relation Name,Reference\n1a,\n", "f.csv:2: invalid relation name"),
        ("Relation Name,Reference,Status\na,,soon\n", "f.csv:2: invalid status"),
        ("Number,Name,Reference\n1,A,\n1,B,\n", "f.csv:3: duplicate number 1"),
        ("PK\x03\x04\0\0", "f.csv: not valid UTF-8 text"),
    ] {
        assert!(refusal(file).starts_with(start), "{}", refusal(file));
    }
}

#[test]
fn an_unknown_header_is_told_the_headings_and_separators() {
    let for_a_table = |file: &str| {
        read::<AbbrevRow>(&Document::decode("f", file.as_bytes()).unwrap()).unwrap_err().to_string()
    };
    for file in ["ID,URI\n20000,/a\n", "Value Path\n20000 /a\n"] {
        for error in [for_a_table(file), refusal(file)] {
            for part in ["`Value` and `Path`", "`,`", "`;`", "`|`", "a tab"] {
                assert!(error.contains(part) && !error.contains("this registry"), "{error}");
            }
        }
    }
    assert!(for_a_table("Value,URI\n20000,/a\n").ends_with("(or `Path`)"));
    assert!(for_a_table("ID,Path\n20000,/a\n").ends_with("(or `Value`)"));
}

#[test]
fn the_size_limit_is_8_mib() {
    let mut file = vec![b'\n'; 8 * 1024 * 1024];
    file[..CLEAN.len()].copy_from_slice(CLEAN.as_bytes());
    assert_eq!(normalise(&file).unwrap(), CLEAN);
    file.push(b'\n');
    assert_eq!(refusal(&file), "f.csv: larger than the limit of 8 MiB");

    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("oversized.csv");
    std::fs::write(&path, vec![b'\n'; MAX_FILE_SIZE + 1]).unwrap();
    assert_eq!(Document::open(&path).unwrap_err().cause(), &Cause::TooLarge);
}

#[test]
fn sources_need_one_iso_date_for_each_file() {
    let error = |rows: &str| {
        let document = Document::decode("", format!("File,Source,Date\n{rows}").as_bytes());
        read::<SourceRow>(&document.unwrap()).unwrap_err()
    };
    assert_eq!(error("a,b,1/2/2026\n").cause(), &Cause::InvalidDate("1/2/2026".into()));
    assert_eq!(error("a,b,2026-01-02\na,c,2026-01-02\n").line(), Some(3));
}

#[test]
fn what_is_written_reads_back_the_same() {
    fn check<R: Bundled + std::fmt::Debug>() {
        let rows = R::bundled().unwrap();
        let written = coap_path_abbrev_registry::to_csv(&rows);
        assert_eq!(read(&Document::decode("", written.as_bytes()).unwrap()), Ok(rows));
    }
    check::<AbbrevRow>();
    check::<RelationRow>();
    check::<SourceRow>();
}
