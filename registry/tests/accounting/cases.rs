//! Small files, and what each must give.

use coap_path_abbrev_registry::{Document, Registry, SourceRow};

/// The rows as `value,path,reference`, or the error.
pub fn read(file: impl AsRef<[u8]>) -> Result<String, String> {
    let rows = Document::decode("f", file.as_ref()).and_then(|it| Registry::read(&it));
    let rows = rows.map_err(|error| error.to_string())?.to_csv().replace(",registered", "");
    Ok(rows.lines().skip(1).collect::<Vec<_>>().join(" "))
}

fn with_header(file: &str) -> String {
    file.replace("HEADER", "Value,Path,Reference")
}

#[test]
fn these_give_their_rows() {
    for (file, rows) in [
        ("HEADER\n# panels: large, \"wide\n20001,/b,\n# small, 5\"\n", "20001,/b,"),
        ("HEADER\n# a, \"wide\n20001,/b,5\"\n", "20001,/b,\"5\"\"\""),
        ("HEADER\n\"# sensors, indoor\",,\n#20009,/old,\n##9,/x\n\"# 9\",/x,\n1,/a,\n", "1,/a,"),
        ("HEADER\n#NOTE\n#why?\n#A B!\n,#note\n1,/a,\n", "1,/a,"),
        ("# HEADER\nHEADER\n1,/a,\n", "1,/a,"),
        ("# Path,Value,Reference,Status\n#9,/old\nValue,Path\n1,/a\n", "1,/a,"),
        ("# HEADER\n1,/a,Path\n", "1,/a,Path"),
        ("HEADER,\n1,/a,x,\n2,/b,,\n", "1,/a,x 2,/b,"),
        ("Value,Path\n20000,/a", "20000,/a,"),
        ("#,Value,Path\n1,500,/a\n", "500,/a,"),
        ("Status,Value,Path\n#registered,9,/old\nregistered,1,/a\n", "1,/a,"),
        (
            "Reference,Value,Path\n# x,9,/old\n#12,1,/a\n\"# b\",2,/b\n#REF!,3,/c\n",
            "1,/a,#12 2,/b,# b 3,/c,#REF!",
        ),
        ("Notes,Reference,Value,Path\n#12,\"a\nb\",1,/a\n", "1,/a,a b"),
        ("Notes\tReference\tValue\tPath\n\t# 12\t1\t/a\n", "1,/a,# 12"),
        ("Reference,Path,Notes,Value\n7252,/a,\"two\nlines\",1\n", "1,/a,7252"),
        ("HEADER\n7,\"/t (new,\n still)\",\n", "7,/t,"),
        (
            "Path,Value,Reference\n/a,20,7252,\n/b,21,\"500\"\n/c,22, 500\n/d,0,500\n",
            "0,/d,500 20,/a,7252 21,/b,500 22,/c,500",
        ),
        ("Path,Value,Size,Reference\n/a,20,128,\n", "20,/a,"),
        ("Path,Value,Reference\n/a,20,500\n", "20,/a,500"),
        ("Path,Value,Notes\n/a,20,500\n", "20,/a,"),
        ("Path,Value,Reference,Notes\n/a,20,500\n", "20,/a,500"),
        ("Path,Value,Reference\n/a,100,123\n/b,101,456", "100,/a,123 101,/b,456"),
        ("Path,Value,Content-Format\n/a,100,110\n/b,101,112", "100,/a, 101,/b,"),
        ("HEADER,Notes\n100,/a,,\"replaces\n99, /old/a\"\n101,/b,,", "100,/a, 101,/b,"),
        ("HEADER\n1,/a,\"x\n/b;2\ny\"\n", "1,/a,x /b;2 y"),
        ("Relation Name,Reference,Notes\nup,,\"as in\nHEADER\n9,/old,\"\n", "up,"),
        ("Path,Id,Value,Reference\n/a,1,500,7252\n", "500,/a,7252"),
        ("Path;Value;Reference\n/a;20;000\n", "20,/a,000"),
        ("2026,Our paths\n3 sensors,/srv\n# 9,/old\nHEADER\n1,/a,\n", "1,/a,"),
        (
            "links\nLinks,,\nRelation Name,Reference\nrelation-name,Reference\n",
            "relation-name,Reference",
        ),
    ] {
        assert_eq!(read(with_header(file)).as_deref(), Ok(rows), "{file}");
    }
}

#[test]
fn these_name_their_line_and_cause() {
    const ABOVE: &str = "this looks like a row, but the header is on line 3";
    const QUOTED: &str = "this looks like a row, but a quoted cell";
    const SPLIT: &str = "the separator may have split the number";
    for (file, line, cause) in [
        ("HEADER\n20001,/b,\"\n20002,/c,\"\n", 3, QUOTED),
        ("HEADER\n1,/a,\"\n12,/ab,\"\n", 3, QUOTED),
        ("HEADER,Notes\n1,/a,\"\n2,/b,\"\n", 3, QUOTED),
        ("HEADER\n8-9,Unassigned,\"\n2,/c,\"\n1,/a,\n", 3, QUOTED),
        ("Value,Reference,Path\n12,\",/a\n1,\",/ab\n", 2, QUOTED),
        ("Value,Path,\"Notes\n1,/a,\"\n2,/b,\n", 2, QUOTED),
        ("HEADER\n\"# old:\n1,/a,x\",,\n2,/b,\n", 3, QUOTED),
        ("Relation Name, Reference\nup, \"\nnext, \"\n", 3, QUOTED),
        ("Number,Name,Reference\n11,Uri-Path,\"\n13,Other,\"\n", 3, QUOTED),
        ("Title\n20000,/a,\nHEADER\n1,/b,\n", 2, ABOVE),
        ("Title\n/a;2.0E+04\nHEADER\n1,/b,\n", 2, ABOVE),
        ("\"20,000,/a\"\n\nHEADER\n1,/b,\n", 1, ABOVE),
        ("Value,Path\n1,/a\nHEADER\n2,/b,\n", 2, ABOVE),
        ("Title\nP3Pv1,[W3C]\nRelation Name,Reference\nup,\n", 2, ABOVE),
        ("Path,Value,Reference\n/a,20,000,\n", 2, &format!("{SPLIT} 20,000")),
        ("Path,Value,Reference\n/a,20,000\n", 2, SPLIT),
        ("Path,Value,Reference\n/a,20,500.0,\n", 2, SPLIT),
        ("Path,Value,Reference\n/a,20,500,\n", 2, SPLIT),
        ("Path,Value,Notes,Reference\n/a,20,000,x\n", 2, SPLIT),
        ("Path,Size,Value,Reference\n/a,1,500,20000,\n", 2, &format!("{SPLIT} 1,500")),
        ("HEADER\n20,000,/a,\n", 2, SPLIT),
        ("HEADER\n#REF!,/b,\n", 2, "invalid value \"#REF!\""),
        ("HEADER\n#NAME?,#NAME?,\n", 2, "invalid value \"#NAME?\""),
        ("HEADER\n#N/A\n", 2, "invalid value \"#N/A\""),
        ("HEADER\n#####,/b,\n", 2, "invalid value \"#####\""),
        ("Reference,Value,Path\n#12,x,/a\n", 2, "invalid value \"x\""),
        ("Reference,Value,Path\n#,9,/old\n", 2, "is this row commented out?"),
        ("Reference,Value,Path\n#[RFC1],9,/old\n", 2, "is this row commented out?"),
        ("HEADER\r\n1,/a,\r\n\0\0\0\0\0\0\0\0\0\0", 3, "a NUL byte"),
        ("V\0alue,Path\n1,/a\n", 1, "a NUL byte"),
        ("\0HEADER\n1,/a,\n", 1, "a NUL byte"),
        ("Path,Notes,Value,Reference\n\"/a\",\",\"1\",\"7252\"\n", 2, "a quoted cell lacks"),
        ("Title\nHEADER\n# none\n", 2, "no rows"),
        ("Title\nValue,Path,\"Notes\n1,/a,\n", 2, "a quoted cell lacks its closing quote"),
    ] {
        let error = read(with_header(file)).unwrap_err();
        assert!(error.starts_with(&format!("f:{line}: {cause}")), "{file}\n{error}");
    }
}

#[test]
fn a_character_of_zero_width_changes_nothing_beside_a_cell_of_several_lines() {
    for (file, rows) in [
        ("Value,Path,Notes\n20000,/a,\"two\nlines\"\n", Ok("20000,/a,")),
        ("Notes,Path,Value\n\"two\nlines\",/a,20000\n", Ok("20000,/a,")),
        ("Relation Name,Reference,Notes\nup,,\"two\nhowever, it, says\"\n", Ok("up,")),
        ("Value,Path,Notes\n1,/a,\"\n2,/b,\"\n", Err("f:3: this looks like a row")),
    ] {
        // Each place below the header that is not beside a quote.
        let places = file.find('\n').unwrap() + 1..file.len();
        for at in places.filter(|&at| !file[at - 1..=at].contains('"')) {
            for invisible in ["\u{200b}", "\u{200e}", "\u{200f}", "\u{feff}"] {
                let found = read([&file[..at], invisible, &file[at..]].concat());
                let found = found.as_deref().map_err(|it| it.split(',').next().unwrap());
                assert_eq!(found, rows, "at {at} in {file}");
            }
        }
    }
}

#[test]
fn a_fault_in_the_encoding_has_its_line() {
    assert!(read(b"\xef\xbb\xbfa\r\nb\xff\n").unwrap_err().starts_with("f:2: not valid UTF-8"));
    assert!(read(b"\xff\xfe\n\0\n\0\0\xdc").unwrap_err().starts_with("f:3: not valid UTF-16LE"));
}

#[test]
fn the_header_may_stand_on_line_50() {
    let file = |titles| "title\n".repeat(titles) + "Value,Path\n1,/a\n";
    assert_eq!(read(file(49)).unwrap(), "1,/a,");
    assert!(read(file(50)).unwrap_err().ends_with("in the first 50 lines"));
}

#[test]
fn a_source_above_its_header_is_an_error_too() {
    let file = b"a.csv,x,2026-01-02\nFile,Source,Date\nb.csv,y,2026-01-02\n";
    let rows = coap_path_abbrev_registry::read::<SourceRow>(&Document::decode("", file).unwrap());
    assert_eq!(rows.unwrap_err().line(), Some(1));
}
