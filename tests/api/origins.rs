use coap_path_abbrev::transport::{Origin, SameHostProxy, Scheme, Uri, UriError, Zone};

use crate::messages::Options;

fn origin(uri: &str) -> Origin<'_> {
    Origin::parse(uri).unwrap()
}

#[test]
fn spellings_of_one_origin_are_equal() {
    for (spelling, normal) in [
        ("COAP://H.example:5683", "coap://h.example"),
        ("coap://%68.example:/x?y", "coap://h.example"),
        ("coap://192.0.2.%31", "coap://192.0.2.1"),
        ("coap://%5B%3A%3A1%5D", "coap://[::1]"),
        ("coaps://h:5684", "coaps://h"),
        ("coap+tcp://h:05683", "coap+tcp://h"),
        ("coaps+tcp://h:5684", "coaps+tcp://h"),
        ("coap+ws://h:80", "coap+ws://h"),
        ("coaps+ws://h:443", "coaps+ws://h"),
        ("coap://[2001:0DB8:0:0::0.0.0.1]:1", "coap://[2001:db8::1]:1"),
    ] {
        assert_eq!(
            (origin(spelling), origin(spelling).to_string()),
            (origin(normal), normal.into())
        );
    }
    for other in ["coap+tcp://h", "coap://h:1", "coap://g", "coap://[::1]"] {
        assert_ne!(origin(other), origin("coap://h"));
    }
    assert_eq!(Origin::new(Scheme::Coap, "[::1]:5683".parse().unwrap()), origin("coap://[::1]"));
}

#[test]
fn an_ipv4_mapped_address_is_that_ipv4_host() {
    let own = [Origin::new(Scheme::Coap, "[::ffff:192.0.2.7]:5683".parse().unwrap())];
    assert_eq!(
        (own[0], own[0].to_string()),
        (origin("coap://192.0.2.7"), "coap://192.0.2.7".into())
    );
    let proxy = SameHostProxy::new(origin("coap+tcp://192.0.2.7"), &own);
    for host in ["192.0.2.7", "[::ffff:192.0.2.7]", "[::FFFF:c000:207]"] {
        let uri = format!("coap://{host}");
        assert_eq!(origin(&uri), own[0]);
        assert_eq!(proxy.check([(35, &uri)]), Ok(Some(own[0])));
        for host in [host, host.trim_matches(['[', ']'])] {
            assert_eq!(proxy.check([(3, host), (39, "coap")]), Ok(Some(own[0])));
        }
    }
    // The deprecated IPv4-compatible form is another host (RFC 4291, section 2.5.5).
    assert_ne!(origin("coap://[::192.0.2.7]"), own[0]);
}

#[test]
fn an_unusable_uri_names_its_fault() {
    let (fits, too_long) = ("%61".repeat(255), "a".repeat(256));
    assert!(Uri::parse(&format!("coap://{fits}/{fits}?{fits}")).is_ok());
    for (uri, error) in [
        ("/a", UriError::Malformed),
        ("coap://h#f", UriError::Malformed),
        ("http://h", UriError::Scheme),
        ("coap:///a", UriError::Host),
        ("coap://[v1.x]", UriError::Host),
        ("coap://h:65536", UriError::Port),
        (&format!("coap://{too_long}"), UriError::TooLong),
        (&format!("coap://h/{too_long}"), UriError::TooLong),
        (&format!("coap://h?a&{too_long}"), UriError::TooLong),
    ] {
        assert_eq!(Uri::parse(uri).err(), Some(error), "{uri}");
    }
}

#[test]
fn a_uri_decomposes_into_path_and_query() {
    let cases: [(&str, Options<'_>); 7] = [
        ("coap://h", &[]),
        ("coap://h/?", &[(15, b"")]),
        ("coap://h/a?", &[(11, b"a"), (15, b"")]),
        ("coap://[fe80::1%eth0]:1//a/./%62?c", &[(11, b""), (11, b"a"), (11, b"b"), (15, b"c")]),
        ("coap://h/a//", &[(11, b"a"), (11, b""), (11, b"")]),
        ("coap://h/x/../%2f/%252F?a=%26&", &[(11, b"/"), (11, b"%2F"), (15, b"a=&"), (15, b"")]),
        ("coap://h?/", &[(15, b"/")]),
    ];
    for (uri, expected) in cases {
        assert_eq!(Uri::parse(uri).unwrap().to_string(), uri);
        let mut buf = vec![0; uri.len()];
        assert_eq!(
            Uri::parse(uri).unwrap().options(&mut buf).unwrap().collect::<Vec<_>>(),
            expected
        );
    }
    let mut short = [0; 9];
    let error = Uri::parse("coap://h/a").unwrap().options(&mut short).err();
    assert_eq!((error, short), (Some(UriError::BufferTooSmall { needed: 10 }), [0; 9]));
}

#[test]
fn a_same_host_proxy_serves_its_own_origins_only() {
    let own = ["coap://[::1]", "coap://h.example:1", "coaps://[::1]:5683"].map(origin);
    let check = |endpoint, options: Options<'_>| {
        SameHostProxy::new(origin(endpoint), &own).check(options.iter().copied()).ok()
    };
    let cases: [(Options<'_>, _); 24] = [
        (&[(3, b"any"), (11, b"a")], Some(None)),
        (&[(39, b"coap")], Some(Some(own[0]))),
        (&[(3, b"[0::1]"), (7, &[0x16, 0x33]), (39, b"COAP")], Some(Some(own[0]))),
        (&[(3, b"::1"), (39, b"coap")], Some(Some(own[0]))),
        (&[(3, b"H.example"), (7, &[1]), (39, b"coap")], Some(Some(own[1]))),
        (&[(3, b"h.example"), (39, b"coap")], None),
        (&[(7, &[1]), (39, b"coap")], None),
        (&[(3, b"[::2]"), (39, b"coap")], None),
        (&[(3, b"other"), (7, &[1]), (39, b"coap")], None),
        (&[(3, b"other"), (3, b"[::1]"), (39, b"coap")], None),
        (&[(39, b"http")], None),
        (&[(39, b"coaps")], None),
        (&[(35, b"coap://[::1]")], Some(Some(own[0]))),
        (&[(3, b"proxy"), (35, b"COAP://H.example:1/a?b")], Some(Some(own[1]))),
        (&[(35, b"coap://h.example")], None),
        (&[(35, b"coap://[::1]#f")], None),
        (&[(35, b"coaps://[::1]:5683")], None),
        (&[(35, b"coap://[::1]"), (39, b"coap")], None),
        (&[(239, &[])], Some(Some(own[0]))),
        (&[(3, b"h.example"), (7, &[1]), (239, &[0])], Some(Some(own[1]))),
        (&[(239, &[1])], None),
        (&[(239, &[2])], None),
        (&[(39, b"coap"), (239, &[])], None),
        (&[(235, &[0x80])], None),
    ];
    for (options, expected) in cases {
        assert_eq!(check("coap+tcp://[::1]", options), expected, "{options:?}");
    }
    for secure in [(39, &b"coaps"[..]), (239, &[1]), (35, b"coaps://[::1]:5683")] {
        assert_eq!(check("coaps+tcp://[::1]:5683", &[secure]), Some(Some(own[2])));
    }
}

#[test]
fn each_scheme_has_its_number() {
    for (number, scheme) in [
        (0, "coap"),
        (1, "coaps"),
        (6, "coap+tcp"),
        (7, "coaps+tcp"),
        (24, "coap+ws"),
        (25, "coaps+ws"),
    ] {
        let uri = format!("{scheme}://h:1");
        let own = [origin(&uri)];
        let proxy = SameHostProxy::new(origin("coaps://h:1"), &own);
        assert_eq!(proxy.check([(239, [number])]), Ok(Some(own[0])));
    }
}

#[test]
fn a_zone_is_part_of_a_link_local_origin() {
    let tap = origin("coap://[fe80::9%25tap0]/");
    assert_eq!(
        (tap, tap.host().zone()),
        (origin("coap://[FE80::9%tap0]:5683"), Some(Zone::Name("tap0")))
    );
    assert_eq!(tap.to_string(), "coap://[fe80::9%25tap0]");
    assert_eq!(tap.without_zone(), origin("coap://[fe80::9]"));
    assert!(tap != tap.without_zone() && tap != origin("coap://[fe80::9%tap1]"));

    let from_socket = Origin::new(Scheme::Coap, "[fe80::9%3]:5683".parse().unwrap());
    assert_eq!(["coap://[fe80::9%3]", "coap://[fe80::9%253]"].map(origin), [from_socket; 2]);
    assert_eq!(origin("coap://[ff02::fd%25]").host().zone(), Some(Zone::Index(25)));

    for rest in [
        "[fe80::9%]",
        "[fe80::9%a b]",
        "[fe80::9%a]x",
        "[fe80::9%a]:x",
        "[fe80::9%a]/#f",
        "[fe80::9%a]/a b",
        "[fe80::9%a]?a#f",
        "[fe80::9%a]?%z",
        "u@[fe80::9%a]",
        "[2001:db8::1%a]",
    ] {
        assert_eq!(
            Uri::parse(&format!("coap://{rest}")).err(),
            Some(UriError::Malformed),
            "{rest}"
        );
    }

    let own = [tap];
    for request in [&[(35, &b"coap://[fe80::9]"[..])][..], &[(3, b"[fe80::9]"), (39, b"coap")]] {
        assert_eq!(SameHostProxy::new(tap, &own).check(request.iter().copied()), Ok(Some(tap)));
    }
}

#[test]
fn references_resolve_beside_a_zone_as_in_rfc_3986() {
    let base = Uri::parse("coaps://[fe80::9%tap0]:1/b/c/d;p?q").unwrap();
    for (reference, expected) in [
        ("g:h", "g:h"),
        ("//g", "coaps://g"),
        ("", "coaps://[fe80::9%tap0]:1/b/c/d;p?q"),
        ("../g?y#s", "coaps://[fe80::9%tap0]:1/b/g?y#s"),
        ("/g", "coaps://[fe80::9%tap0]:1/g"),
    ] {
        assert_eq!(base.resolve(reference).unwrap().to_string(), expected);
    }
    let resolve = |len| {
        let text = format!("coap://[fe80::9%tap0]/{}", "a".repeat(len));
        Uri::parse(&text).unwrap().resolve("").map(|resolved| resolved.to_string() == text)
    };
    assert_eq!([254, 255].map(resolve), [Ok(true), Err(UriError::TooLong)]);
}

#[test]
fn a_same_host_proxy_prefers_the_origin_in_its_own_zone() {
    let own = ["coap://[fe80::1%25eth0]", "coap://[fe80::1%25eth1]"].map(origin);
    for (endpoint, expected) in [
        ("coap+tcp://[fe80::1%25eth0]", own[0]),
        ("coap+tcp://[fe80::1%25eth1]", own[1]),
        ("coap+tcp://[fe80::2%25eth1]", own[1]),
        ("coap+tcp://[fe80::1%25eth2]", own[0]),
    ] {
        let requests: [Options<'_>; 3] = [
            &[(35, b"coap://[fe80::1]/a")],
            &[(3, b"[fe80::1]"), (39, b"coap")],
            &[(3, b"[fe80::1]"), (239, &[])],
        ];
        for options in requests {
            let found = SameHostProxy::new(origin(endpoint), &own).check(options.iter().copied());
            assert_eq!(found, Ok(Some(expected)), "{endpoint} {options:?}");
        }
    }
}

#[test]
fn a_zone_loses_a_leading_25() {
    let zones =
        ["coap://[fe80::1%251]", "coap://[fe80::1%25251]"].map(|it| origin(it).host().zone());
    assert_eq!(zones, [1, 251].map(|index| Some(Zone::Index(index))));
}
