//! Paths, and the constant names that rows get.

use std::collections::HashSet;

use coap_path_abbrev_registry::{AbbrevRow, PathError, RelationRow, Status, UriPath};

#[test]
fn a_path_is_split_first_and_decoded_once() {
    for (text, normal, segments) in [
        ("/", "/", &[][..]),
        ("/a/", "/a/", &["a", ""]),
        ("/a//b", "/a//b", &["a", "", "b"]),
        ("/x/%2f/y", "/x/%2F/y", &["x", "/", "y"]),
        ("/%252F", "/%252F", &["%2F"]),
        ("/%c3%a9%20x+y", "/%C3%A9%20x+y", &["é x+y"]),
        ("/%63ore/...", "/core/...", &["core", "..."]),
    ] {
        let path: UriPath = text.parse().unwrap();
        assert_eq!(path.as_str(), normal);
        assert_eq!(path.segments(), segments);
    }
    let decoded = |text: &str| text.parse::<UriPath>().unwrap().decoded();
    assert_eq!(decoded("/a//b"), None);
    assert_eq!(decoded("/"), Some(("/".into(), vec![])));
    assert_eq!(decoded("/x/%2f"), Some(("/x//".into(), b"\xffx\xff/".to_vec())));
    assert!(format!("/{}", "%61".repeat(255)).parse::<UriPath>().is_ok());
}

#[test]
fn each_invalid_path_has_its_own_reason() {
    for (text, reason) in [
        ("", PathError::NotAbsolute),
        ("a/b", PathError::NotAbsolute),
        ("/a?k=1", PathError::Query),
        ("/a#f", PathError::Fragment),
        ("/%zz", PathError::BadEscape),
        ("/%4", PathError::BadEscape),
        ("/%FF", PathError::NotUtf8),
        ("/é", PathError::NeedsEscape('é')),
        ("/a/../b", PathError::DotSegment),
        ("/%2E", PathError::DotSegment),
        (&format!("/{}", "a".repeat(256)), PathError::SegmentTooLong(256)),
    ] {
        assert_eq!(text.parse::<UriPath>(), Err(reason), "{text}");
    }
}

fn abbrev_constant(value: u32, path: &str) -> String {
    let path = path.parse().unwrap();
    AbbrevRow { value, path, reference: String::new(), status: Status::Registered }.constant()
}

fn relation_constant(name: &str) -> String {
    RelationRow { name: name.into(), reference: String::new(), status: Status::Registered }
        .constant()
}

#[test]
fn constant_names_follow_the_documented_rule() {
    assert_eq!(abbrev_constant(301, "/.well-known/est/crts"), "EST_CRTS");
    assert_eq!(abbrev_constant(4, "/.well-known/lwm2m"), "LWM2M");
    assert_eq!(abbrev_constant(5, "/.well-known/est-crts"), "EST_CRTS_5");
    assert_eq!(abbrev_constant(6, "/core"), "CORE_6");
    assert_eq!(abbrev_constant(7, "/.well-known/3gpp"), "PATH_3GPP_7");
    assert_eq!(abbrev_constant(8, "/"), "PATH_8");
    assert_eq!(relation_constant("has-proxy"), "HAS_PROXY");
    assert_eq!(relation_constant("has.proxy"), "HAS_PROXY__DOT");
    assert_eq!(relation_constant("a-b_c"), "A_B_C__HYPHEN_UNDERSCORE");
}

/// Every text of up to five of these pieces.
fn combinations(pieces: &[&str]) -> Vec<String> {
    let mut texts = vec![String::new()];
    for _ in 0..5 {
        texts = texts.iter().flat_map(|t| pieces.iter().map(move |p| format!("{t}{p}"))).collect();
    }
    texts.sort();
    texts.dedup();
    texts
}

#[test]
fn different_rows_never_share_a_constant() {
    let mut seen = HashSet::new();
    for (value, rest) in (0..).zip(combinations(&["", "a", "A", "1", "/", "-"])) {
        assert!(seen.insert(abbrev_constant(value, &format!("/.well-known/{rest}"))), "{rest}");
    }
    seen.clear();
    for rest in combinations(&["", "dot", "hyphen", ".", "-", "_"]) {
        assert!(seen.insert(relation_constant(&format!("a{rest}"))), "{rest}");
    }
}
