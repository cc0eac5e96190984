use coap_path_abbrev::{
    Abbrev, Form, Lookup, Path, Relation, Table, abbrev, path, rel, segments, table,
};

#[test]
fn path_decodes_its_segments() {
    for (path, segments) in [
        (path!("/"), &[][..]),
        (path!("/a/"), &["a", ""]),
        (path!("/a//b"), &["a", "", "b"]),
        (path!("/x/%2F/y"), &["x", "/", "y"]),
        (path!("/%252F"), &["%2F"]),
        (path!("/%C3%A9%20x+y"), &["é x+y"]),
        (path!("/%c3%a9%20x+y"), &["é x+y"]),
        (path!("/.well-known/core/"), &[".well-known", "core", ""]),
        (path!("/.well-known%2Frd"), &[".well-known/rd"]),
        (path!("/.WELL-KNOWN/core",), &[".WELL-KNOWN", "core"]),
    ] {
        assert_eq!(path.segments().collect::<Vec<_>>(), segments);
        assert_eq!(path.abbrev(), None);
        assert!(path.options(Form::Abbreviated).eq(segments.iter().map(|s| (11, s.as_bytes()))));
    }
}

#[test]
fn path_abbreviates_by_its_decoded_segments() {
    static CORE: Path = path!("/.well-known/%63ore");
    assert_eq!(CORE.abbrev(), Some(Abbrev::CORE));
    assert_eq!(CORE, Abbrev::CORE.into());
    assert_eq!(CORE.as_str(), "/.well-known/core");
    assert_eq!(
        format!("{CORE} {CORE:?}"),
        r#"/.well-known/core Path("/.well-known/core", Some(0))"#
    );
    assert!(CORE.options(Form::Abbreviated).eq([(13, &[][..])]));
    assert!(CORE.options(Form::default()).eq([(11, &b".well-known"[..]), (11, b"core")]));
}

#[test]
fn a_table_knows_its_own_rows_only() {
    const TABLE: Table = table!["/.well-known/rd", 0x1000 => "/a%2Fb/c", 9 => "/a", 10 => "/x/c", 2 => "/.well-known/edhoc",];
    assert_eq!(TABLE.rows().len(), 5);
    for &row in TABLE.rows() {
        assert_eq!(Lookup::expand(TABLE, row.value()), Some(row));
        assert_eq!(TABLE.abbreviate(row.path()), Some(row));
        assert_eq!(TABLE.abbreviate_segments(row.segments()), Some(row));
    }
    assert_eq!(TABLE.expand(1), Some(Abbrev::RD));
    assert!(TABLE.expand(4096).unwrap().segments().eq(["a/b", "c"]));
    assert_eq!((TABLE.expand(0), TABLE.abbreviate("/.well-known/core")), (None, None));
    for segments in [&["a", "c"][..], &["a", "b", "c"], &["x"], &[]] {
        assert_eq!(TABLE.abbreviate_segments(segments), None);
    }
    assert_eq!(path!("/a").in_table(TABLE).abbrev(), TABLE.expand(9));
    assert_eq!(path!("/.well-known/core").in_table(TABLE).abbrev(), None);
    assert_eq!(table![].abbreviate_segments(["a"]), None);
}

#[test]
#[expect(dead_code, reason = "the names are here to be in the way")]
fn shadowed_names_do_not_matter() {
    struct Some;
    struct None;
    struct Option;
    struct Decoded;
    mod core {}
    mod coap_path_abbrev {}
    macro_rules! forwarded {
        ($literal:expr) => {
            path!($literal)
        };
    }
    assert!(forwarded!("/a%20b").segments().eq(["a b"]));
    assert_eq!(table![9 => "/%20", "/.well-known/rd"].rows()[1], abbrev!("/.well-known/rd"));
    assert_eq!(rel!("Has-Proxy"), Relation::HAS_PROXY);
}

#[test]
fn a_table_of_over_eight_rows_finds_the_same_by_its_hashes() {
    const TABLE: Table = table![
        9 => "/", 10 => "/a", 11 => "/a/", 12 => "/a/a", 13 => "/a%2Fa", 14 => "/b/a", 15 => "/%00a",
        70_000 => "/thirteen-long/x", 16 => "/Thirteen-long/x", "/.well-known/rd",
    ];
    assert_eq!(TABLE.rows().len(), 10);
    for &row in TABLE.rows() {
        assert_eq!(
            (TABLE.expand(row.value()), TABLE.abbreviate(row.path())),
            (Some(row), Some(row))
        );
        assert_eq!(TABLE.abbreviate_segments(row.segments()), Some(row));
    }
    assert_eq!((TABLE.expand(0), TABLE.abbreviate("/b"), TABLE.abbreviate("")), (None, None, None));
    let long = format!("{}a", "\0".repeat(256));
    for segments in
        [&["b"][..], &["a", "a", "a"], &["x"], &["a\0"], &["xhirteen-long", "x"], &[&long]]
    {
        assert_eq!(TABLE.abbreviate_segments(segments), None, "{segments:?}");
    }
    assert_eq!(format!("{:?}", table![9 => "/"]), r#"Table([Abbrev(9, "/")])"#);
}

#[test]
fn segments_come_from_a_literal_or_a_constant() {
    const FILE: Path = path!("/files/a%2F%C3%A9/");
    const SLICES: [&[&str]; 3] = [segments!(FILE), segments!(Abbrev::RD), segments!("/")];
    assert_eq!(SLICES, [&["files", "a/é", ""][..], &[".well-known", "rd"], &[]]);
}

#[test]
fn segments_can_stand_in_a_returned_static_list() {
    fn routes() -> &'static [&'static [&'static str]] {
        &[segments!("/a/b"), segments!("/c"), segments!(Abbrev::RD)]
    }
    assert_eq!(routes(), [&["a", "b"][..], &["c"], &[".well-known", "rd"]]);
}

#[test]
fn a_table_is_any_mix_of_the_registry_files_and_rows() {
    const MIX: Table =
        table![9_000 => "/x", csv("tests/api/spreadsheet.csv"), Registry, "/.well-known/rd"];
    let own = [(9_000, "/x"), (30_001, "/b%20c"), (2, "/.well-known/edhoc"), (30_000, "/a")];
    let others = Abbrev::all().filter(|row| row.value() != 2).map(|row| (row.value(), row.path()));
    let expected: Vec<_> = own.into_iter().chain(others).collect();
    assert_eq!(MIX.rows().iter().map(|r| (r.value(), r.path())).collect::<Vec<_>>(), expected);
    for &row in MIX.rows() {
        assert_eq!((MIX.expand(row.value()), MIX.abbreviate(row.path())), (Some(row), Some(row)));
        assert_eq!(MIX.abbreviate_segments(row.segments()), Some(row));
    }
    assert!(table![Registry].rows().iter().copied().eq(Abbrev::all()));
}

#[test]
fn a_teams_sheet_may_be_padded_and_have_any_status() {
    let rows = table![csv("tests/api/team.csv")].rows().iter().map(|it| (it.value(), it.path()));
    assert_eq!(rows.collect::<Vec<_>>(), [(20_000, "/a"), (20_001, "/b")]);
}

#[test]
fn a_row_is_named_in_its_table() {
    static ROWS: Table = table![9_000 => "/a%20b", "/.well-known/rd"];
    const OWN: Path = path!("/%61%20b" in ROWS);
    assert_eq!(OWN.abbrev().map(Abbrev::value), Some(9_000));
    assert_eq!(abbrev!("/.well-known/rd" in ROWS,), Abbrev::RD);
    assert_eq!(segments!(path!("/a%20b" in ROWS)), ["a b"]);
}

#[test]
fn a_table_may_be_an_associated_constant() {
    trait Device {
        const TABLE: Table;
        const X: Path = path!("/x" in Self::TABLE);

        fn value() -> u32 {
            abbrev!("/x" in Self::TABLE).value()
        }
    }
    impl Device for () {
        const TABLE: Table = table![9_000 => "/x"];
    }
    fn generic<T: Device>() -> Path {
        const { path!("/x").in_table(T::TABLE) }
    }
    assert_eq!((<()>::X.abbrev().map(Abbrev::value), <()>::value()), (Some(9_000), 9_000));
    assert_eq!(generic::<()>(), <()>::X);
}

#[test]
fn a_value_may_be_spelled_as_any_rust_integer() {
    const TABLES: [Table; 5] = [
        table![9000u32 => "/a"],
        table![9_000 => "/a"],
        table![0x2328 => "/a"],
        table![0o21450_i16 => "/a"],
        table![9000usize => r"/a"],
    ];
    assert_eq!(TABLES.map(|table| table.rows()[0].value()), [9000; 5]);
}
