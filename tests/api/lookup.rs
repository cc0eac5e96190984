use coap_path_abbrev::registry;
use coap_path_abbrev::{
    Abbrev, Lookup, OPTION_NUMBER, Registry, Relation, abbreviate, abbreviate_segments, expand,
    option,
};
use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, SourceRow};

use crate::table2::TABLE_2;

/// Each text that differs from `text` in one byte, or is cut short, or is longer.
fn near_misses(text: &str) -> impl Iterator<Item = String> {
    (0..text.len()).flat_map(move |at| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let replaced = (0..=127).map(move |byte| format!("{before}{}{after}", char::from(byte)));
        replaced.chain([before.to_owned(), format!("{before}{text}"), format!("{text}{after}")])
    })
}

#[test]
fn table_2_is_found_in_every_direction() {
    for (value, path) in TABLE_2 {
        let abbrev = expand(value).unwrap();
        assert_eq!((abbrev.value(), abbrev.path()), (value, path));
        assert!(abbrev.segments().eq(path[1..].split('/')));
        assert_eq!(abbreviate(path), Some(abbrev));
        assert_eq!(abbreviate_segments(path[1..].split('/')), Some(abbrev));
        assert_eq!(Registry.expand(value), Some(abbrev));
        assert!(Abbrev::all().any(|row| row == abbrev));
    }
}

#[test]
fn nothing_else_is_found() {
    for value in (0..70_000).chain([1 << 16 | 301, 1 << 31, u32::MAX]) {
        assert_eq!(expand(value), Abbrev::all().find(|row| row.value() == value));
    }
    for text in TABLE_2.iter().flat_map(|(_, path)| near_misses(path)) {
        let expected = Abbrev::all().find(|row| row.path() == text);
        assert_eq!(abbreviate(&text), expected, "{text:?}");
        if let Some(rest) = text.strip_prefix('/') {
            assert_eq!(abbreviate_segments(rest.split('/')), expected, "{text:?}");
        }
    }
}

#[test]
fn segments_keep_their_bounds() {
    for segments in [
        &[][..],
        &[".well-known/rd"],
        &[".well-known", "est/crts"],
        &[".well-known", "core", ""],
        &[".well-known", "crts"],
        &[".well-known", "brski", "crts"],
        &["", ".well-known", "core"],
        &["core"],
    ] {
        assert_eq!(abbreviate_segments(segments), None, "{segments:?}");
    }
    let mut too_many = std::iter::once(".well-known").chain(std::iter::repeat_n("rd", 1000));
    assert_eq!((abbreviate_segments(&mut too_many), too_many.next()), (None, Some("rd")));
}

#[test]
fn relations_are_found_in_any_case_and_nothing_else_is() {
    let rows = RelationRow::bundled().unwrap();
    let names: Vec<&str> = rows.iter().map(|row| row.name.as_str()).collect();
    assert!(names.len() >= 136);
    assert!(Relation::all().map(Relation::name).eq(names.iter().copied()));
    let known: std::collections::HashSet<&str> = names.iter().copied().collect();
    for text in names.iter().flat_map(|name| near_misses(name).chain([name.to_uppercase()])) {
        let expected = known.get(&*text.to_ascii_lowercase()).copied();
        assert_eq!(Relation::from_name(&text).map(Relation::name), expected, "{text:?}");
    }
}

/// The reader has tests of its own. This one follows its rows through the build script.
#[test]
fn records_carry_status_reference_and_source() {
    let abbrevs = registry::abbrevs().map(|it| {
        format!("{} {} {} {:?}", it.item().value(), it.item(), it.reference(), it.status())
    });
    let rows = AbbrevRow::bundled().unwrap().into_iter();
    let rows = rows
        .map(|it| format!("{} {} {} {:?}", it.value, it.path.as_str(), it.reference, it.status));
    assert_eq!(Vec::from_iter(abbrevs), Vec::from_iter(rows));

    let relations = registry::relations()
        .map(|it| format!("{} {} {:?}", it.item(), it.reference(), it.status()));
    let rows = RelationRow::bundled().unwrap().into_iter();
    let rows = rows.map(|it| format!("{} {} {:?}", it.name, it.reference, it.status));
    assert_eq!(Vec::from_iter(relations), Vec::from_iter(rows));

    let sources = SourceRow::bundled().unwrap();
    for (file, source, date) in [
        (AbbrevRow::FILE, registry::ABBREV_SOURCE, registry::ABBREV_DATE),
        (RelationRow::FILE, registry::RELATION_SOURCE, registry::RELATION_DATE),
    ] {
        let row = SourceRow { file: file.into(), source: source.into(), date: date.into() };
        assert!(sources.contains(&row), "{row:?}");
    }
}

#[test]
fn the_option_has_the_properties_of_table_1() {
    use option::{CACHE_KEY, CRITICAL, MAX_LEN, OSCORE_ENCRYPTED, REPEATABLE, SAFE_TO_FORWARD};
    assert_eq!((OPTION_NUMBER, MAX_LEN), (13, 4));
    assert_eq!(
        [CRITICAL, SAFE_TO_FORWARD, CACHE_KEY, REPEATABLE, OSCORE_ENCRYPTED],
        [true, true, true, false, true]
    );
}

#[test]
fn values_encode_shortest_and_decode_with_leading_zeros() {
    for (value, bytes) in
        [(0, &[][..]), (2, &[2]), (256, &[1, 0]), (301, &[1, 0x2d]), (1 << 24, &[1, 0, 0, 0])]
    {
        assert_eq!(option::encode(value).as_ref(), bytes);
        assert_eq!(option::decode(bytes), Some(value));
        assert_eq!(option::decode(&value.to_be_bytes()), Some(value));
    }
    assert_eq!(option::decode(&[0; 5]), None);
}

#[test]
fn values_with_the_top_bit_set_are_reserved() {
    assert_eq!([0, 127, 256, 32767, 65536].map(option::is_reserved), [false; 5]);
    assert_eq!([128, 255, 32768, 1 << 23, u32::MAX].map(option::is_reserved), [true; 5]);
}

#[test]
fn rows_print_and_convert() {
    let (abbrev, relation) = (Abbrev::RD, Relation::SELF);
    assert_eq!(format!("{abbrev} {abbrev:?}"), r#"/.well-known/rd Abbrev(1, "/.well-known/rd")"#);
    assert_eq!(format!("{relation:>5} {}", relation.as_ref()), " self self");
    assert_eq!(u32::from(Abbrev::EST_SEN), 302);
    assert!(matches!(expand(2), Some(Abbrev::EDHOC)));
}

#[test]
fn merged_options_of_one_number_keep_the_first_list_first() {
    let merged = option::merge([(11, "a"), (15, "x")], [(3, "h"), (11, "b")]);
    assert!(merged.eq([(3, "h"), (11, "a"), (11, "b"), (15, "x")]));
}
