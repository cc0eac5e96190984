use coap_path_abbrev::server::{self, PathError, Reaction, Received, Refusal};
use coap_path_abbrev::{Abbrev, Registry, table};

use iri_string::types::UriAbsoluteStr;

use crate::{cases::CASES, messages::Options};

fn path(options: Options<'_>) -> Result<String, PathError> {
    server::path(options.iter().copied(), Registry).map(|path| path.to_string())
}

#[test]
fn each_case_gives_its_path_or_its_refusal() {
    for &(options, expected) in CASES {
        assert_eq!(path(options), expected.map(String::from).map_err(PathError::from));
        assert_eq!(server::check(options.iter().rev().copied(), Registry).err(), expected.err());
    }
}

#[test]
fn a_table_refuses_what_it_lacks() {
    let check = |value| server::check([(13, [value])], table!["/.well-known/rd"]);
    assert_eq!((check(1), check(2)), (Ok(Some(Abbrev::RD)), Err(Refusal::UnknownValue(2))));
}

#[test]
fn an_unusable_proxy_uri_is_refused() {
    let check = |uri: &str| server::check([(13, &[][..]), (35, uri.as_bytes())], Registry).err();
    for uri in
        ["", "h", "/", "//h", "coap:/h/", "coap:h", "coap://h#f", "coap?://h", "a/b://h", "a:b://h"]
    {
        assert_eq!(check(uri), Some(Refusal::InvalidProxyUri), "{uri}");
    }
    assert_eq!(check("coap://h//"), Some(Refusal::ProxyUriHasPath));
    let fits = format!("coap://h/?{}", "q".repeat(1034 - "coap://h/.well-known/core?".len()));
    assert_eq!((check(&fits), check(&format!("{fits}q"))), (None, Some(Refusal::ProxyUriTooLong)));
    let twice = [(13, &[][..]), (35, b"coap://a"), (35, b"coap://b")];
    assert_eq!(server::check(twice, Registry), Err(Refusal::InvalidProxyUri));
}

#[test]
fn a_path_is_compared_with_a_constant_by_its_segments() {
    use coap_path_abbrev::{Abbrev, path};

    let path = |options: Options<'static>| server::path(options.iter().copied(), Registry).unwrap();
    for edhoc in [path(&[(13, &[2])]), path(&[(11, b".well-known"), (11, b"edhoc")])] {
        assert!(edhoc.is(Abbrev::EDHOC) && edhoc.is(path!("/.well-known/edhoc")));
        assert!(!edhoc.is(Abbrev::CORE) && !edhoc.is(path!("/.well-known%2Fedhoc")));
    }
    assert!(path(&[(11, b"a/b")]).is(path!("/a%2Fb")) && !path(&[(11, b"a/b")]).is(path!("/a/b")));
    assert!(path(&[]).is(path!("/")) && !path(&[(11, b"")]).is(path!("/")));
}

#[test]
fn a_spelled_out_path_keeps_its_segments() {
    assert_eq!(path(&[]).unwrap(), "/");
    assert_eq!(path(&[(11, b"a/b"), (11, b"%41"), (11, b"")]).unwrap(), "/a%2Fb/%2541/");
    assert_eq!(path(&[(35, b"coap://h/%61/b%2f?c/d")]).unwrap(), "/a/b%2F");

    let path = |options: Options<'static>| server::path(options.iter().copied(), Registry).unwrap();
    let (short, joined) = (path(&[(13, &[1])]), path(&[(11, b".well-known/rd")]));
    assert!(short.is([".well-known", "rd"]) && short != joined);
    assert_eq!(short, path(&[(35, b"coap://h/.well-known/%72d")]));
    assert_eq!(format!("{short:?}"), "/.well-known/rd");
    assert!(!short.is([".well-known"]) && !short.is([".well-known", "rd", ""]));
    assert!(short != path(&[(13, &[2])]) && path(&[(35, b"coap://h/")]).is([""; 0]));
}

#[test]
fn a_path_that_readers_could_disagree_on_is_an_error() {
    assert_eq!(path(&[(11, b"a"), (11, b"..")]), Err(PathError::DotSegment));
    assert_eq!(path(&[(35, b"coap://h/%2e/a")]), Err(PathError::DotSegment));
    assert_eq!(path(&[(35, b"coap://h/%zz")]), Err(PathError::InvalidProxyUri));
    assert_eq!(path(&[(35, b"coap://h/a"), (35, b"coap://h/b")]), Err(PathError::InvalidProxyUri));
    assert_eq!(path(&[(11, b"admin"), (35, b"coap://h/public")]), Err(PathError::TwoPaths));
    assert_eq!(path(&[(235, &[0x80])]), Err(PathError::ProxyCri));
}

#[test]
fn appendix_a_answers_every_unicast_request() {
    for (message, reaction) in [
        (Received::ConfirmableRequest, Reaction::BadOption),
        (Received::NonConfirmableRequest, Reaction::BadOption),
        (Received::MulticastRequest, Reaction::Ignore),
        (Received::ConfirmableResponse, Reaction::Reset),
        (Received::NonConfirmableResponse, Reaction::Reset),
        (Received::PiggybackedResponse, Reaction::Ignore),
    ] {
        assert_eq!(server::unprocessable(message), reaction);
    }
}

#[test]
fn one_match_routes_every_form() {
    let abbrev = |options: Options<'_>| {
        server::path(options.iter().copied(), Registry).unwrap().abbrev(Registry)
    };
    let forms: [Options<'_>; 4] = [
        &[(13, &[1])],
        &[(11, b".well-known"), (11, b"rd"), (15, b"q")],
        &[(35, b"coap://h/.well-known/%72d?q")],
        &[(13, &[1]), (35, b"coap://h")],
    ];
    assert_eq!(forms.map(abbrev), [Some(Abbrev::RD); 4]);
    let others: [Options<'_>; 3] = [&[], &[(11, b".well-known/rd")], &[(35, b"coap://h/rd")]];
    assert_eq!(others.map(abbrev), [None; 3]);
    let rd = server::path([(13, &[1][..])], Registry).unwrap();
    assert_eq!(rd.abbrev(table!["/.well-known/core"]), None);
}

#[test]
fn segments_give_their_decoded_bytes() {
    let path = server::path([(35, &b"coap://h/a%2F%25/"[..])], Registry).unwrap();
    let segments: Vec<server::Segment<'_>> = path.segments().collect();
    let bytes: Vec<Vec<u8>> = segments.iter().map(|segment| segment.bytes().collect()).collect();
    assert_eq!(bytes, [&b"a/%"[..], b""]);
    assert!(server::path([], Registry).unwrap().is([""; 0]));
}

#[test]
fn a_proxy_uri_must_be_an_absolute_uri_with_a_host() {
    let is_accepted = |uri: &str| path(&[(35, uri.as_bytes())]) != Err(PathError::InvalidProxyUri);
    for uri in
        ["://", "coap://h?a#f", "coap://", "coap://:1", "coap://h:x", "coap://[::1", "1a://h"]
    {
        let result = server::check([(13, &[][..]), (35, uri.as_bytes())], Registry);
        assert_eq!((result, is_accepted(uri)), (Err(Refusal::InvalidProxyUri), false), "{uri}");
    }

    let pieces = ["coap", "a+1", "1", "://", "://", ":", "/", "?", "h", "[::1]", "%4", "%2f", "é"];
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..50_000 {
        let mut uri = String::from(rng.choice(["", "coap://", "coap://h", "a://u:p@"]).unwrap());
        for _ in 0..rng.usize(..5) {
            match rng.u8(..128) {
                // The grammar leaves the inside of a literal, and a second `@`, to the URI's user.
                b'[' | b'@' => {}
                byte if rng.bool() => uri.push(byte.into()),
                _ => uri.push_str(rng.choice(pieces).unwrap()),
            }
        }
        let authority = UriAbsoluteStr::new(&uri).ok().and_then(|uri| uri.authority_components());
        let expected = authority.is_some_and(|authority| !authority.host().is_empty());
        assert_eq!(is_accepted(&uri), expected, "{uri:?}");
        accepted += usize::from(expected);
    }
    assert!(accepted > 5000);
}

#[test]
fn strict_path_refuses_what_stacks_read_differently() {
    let strict = |options: Options<'_>| {
        let table = table!["/.well-known/core", 9 => "/a%2Fb", 10 => "/a/"];
        server::strict_path(options.iter().copied(), table).map(|path| path.to_string())
    };
    let ambiguous: [Options<'_>; 6] = [
        &[(11, b".well-known/core")],
        &[(11, b""), (11, b"admin")],
        &[(11, b"admin"), (11, b"")],
        &[(11, b"\xff"), (11, b"admin")],
        &[(13, &[9])],
        &[(13, &[10])],
    ];
    assert_eq!(ambiguous.map(strict), [const { Err(PathError::AmbiguousSegment) }; 6]);
    assert_eq!(strict(&[(13, &[]), (35, b"coap://h")]), Err(PathError::ProxyUri));
    assert_eq!(strict(&[(35, b"coap://h/a")]), Err(PathError::ProxyUri));
    assert_eq!(strict(&[(11, b"..")]), Err(PathError::DotSegment));
    assert_eq!(strict(&[(13, &[])]).unwrap(), "/.well-known/core");
    assert_eq!(strict(&[(11, "é".as_bytes())]).unwrap(), "/%C3%A9");
    assert_eq!(strict(&[]).unwrap(), "/");
}
