use coap_path_abbrev::link_format::{Cause, Link, Param, WriteError, Writer, parse};
use coap_path_abbrev::rel;
use fastrand::Rng;

type Described = (String, Vec<(String, Option<String>)>);

fn describe(link: Link<'_>) -> Described {
    let attributes = link.attributes().map(|a| (a.name().into(), a.value().map(|v| v.to_string())));
    (link.target().into(), attributes.collect())
}

/// Each link as `target name=value name`.
fn links(payload: &str) -> Vec<String> {
    let flatten = |(target, attributes): Described| {
        let spell = |(name, value): (String, Option<String>)| {
            value.map_or(name.clone(), |v| name + "=" + &v)
        };
        [target].into_iter().chain(attributes.into_iter().map(spell)).collect::<Vec<_>>().join(" ")
    };
    parse(payload.as_bytes()).map(|link| flatten(describe(link.unwrap()))).collect()
}

fn link(payload: &str) -> Link<'_> {
    parse(payload.as_bytes()).next().unwrap().unwrap()
}

#[test]
fn separators_inside_targets_and_values_do_not_separate() {
    assert_eq!(links(r#"</a,b>;title="x,y;z";obs,</c>"#), ["/a,b title=x,y;z obs", "/c"]);
    assert_eq!(links("</a>;rel=has-proxy;rt=x.y,</b>"), ["/a rel=has-proxy rt=x.y", "/b"]);
    assert_eq!(links(r#"<>;t="\",<\\\é";e="";u=a=<b>"#), [r#" t=",<\é e= u=a=<b>"#]);
}

#[test]
fn white_space_between_links_is_read() {
    assert_eq!(links(" </a>, </b> ;\tct=0 ,\r\n</c>\n"), ["/a", "/b ct=0", "/c"]);
    assert!(links("").is_empty() && links(" \n").is_empty());
}

#[test]
fn relations_are_whole_words_of_the_first_rel_in_any_case() {
    for (attributes, expected) in [
        (r#";rel="next  has-proxy""#, true),
        (";REL=Has-Proxy", true),
        (r#";rel="a\ has\-proxy""#, true),
        (r#";rel="x-has-proxy has-proxy2""#, false),
        (";rel=next;rel=has-proxy", false),
        (";rel;rel=has-proxy", false),
        (r#";title=";rel=has-proxy""#, false),
    ] {
        assert_eq!(
            link(&format!("<>{attributes}")).has_relation("has-proxy"),
            expected,
            "{attributes}"
        );
    }
    assert!(link(r#"<>;rel="up http://example.org/r""#).has_relation("http://example.org/r"));
    assert!(link("</a>").has_relation("hosts") && !link("</a>;rel=up").has_relation("hosts"));
    assert!(link(r#"<>;rel=" up  next""#).relations().eq(["up", "next"]));
}

#[test]
fn values_compare_and_decode() {
    let link = link(
        r#"<>;title*=UTF-8'de'n%c3%a4chstes;a*=latin1''x;b="UTF-8''x";c*=utf-8''%z;d="\x";e=x"#,
    );
    let (language, text) = link.attribute("title*").unwrap().extended_value().unwrap();
    assert_eq!((language, text.collect::<Vec<u8>>()), ("de", "nächstes".into()));
    assert!(
        ["a*", "b", "c*"].iter().all(|n| link.attribute(n).unwrap().extended_value().is_none())
    );

    let [b, d, e] = ["b", "d", "e"].map(|name| link.attribute(name).unwrap().value().unwrap());
    assert!(d == e && d != b && d == "x" && d != "y");
    assert_eq!((d.as_str(), e.as_str()), (None, Some("x")));
}

#[test]
fn a_fault_gives_its_offset_and_cause_and_ends_the_links() {
    for (payload, whole_links, offset, cause) in [
        (&b"</a></b>;rel=has-proxy"[..], 0, 4, Cause::ExpectedSeparator),
        (b"</a>;t=\"", 0, 8, Cause::UnclosedQuote),
        (b"</a>;t=\"x\\", 0, 10, Cause::UnclosedQuote),
        (b"</a>;t=\"x\"y,</b>", 0, 10, Cause::ExpectedSeparator),
        (b"</a,</b>;rel=has-proxy", 0, 4, Cause::UnclosedTarget),
        (b"</a\0>", 0, 3, Cause::UnclosedTarget),
        (b"</a>;=1", 0, 5, Cause::ExpectedName),
        (b"</a>;t=,</b>", 0, 7, Cause::ExpectedValue),
        (b"</a>,;rel=has-proxy", 1, 5, Cause::ExpectedLink),
        (b"</a>,,obs,</b>", 1, 6, Cause::ExpectedLink),
        (b"</a>,\xff", 1, 5, Cause::NotUtf8),
        (b"</a>,</b>;rel=up\xffx", 1, 16, Cause::NotUtf8),
        (b"\xff", 0, 0, Cause::NotUtf8),
    ] {
        let results: Vec<_> = parse(payload).collect();
        assert_eq!(results.len(), whole_links + 1);
        let error = results[whole_links].unwrap_err();
        assert_eq!((error.offset(), error.cause()), (offset, cause), "{}", payload.escape_ascii());
        assert!(error.to_string().ends_with(&format!("at byte {offset}")));
    }
}

#[test]
fn a_refused_link_leaves_the_buffer_as_it_was() {
    let mut buf = [b'.'; 12];
    let mut writer = Writer::new(&mut buf);
    writer.link("/a", &[]).unwrap();
    assert_eq!(writer.link("/b>,</c", &[]), Err(WriteError::InvalidTarget));
    assert_eq!(writer.link("/b", &[Param::Flag("x,<y>")]), Err(WriteError::InvalidName));
    assert_eq!(writer.link("/b", &[Param::Number("", 1)]), Err(WriteError::InvalidName));
    let needed = "</a>,</b>;rel=up".len();
    assert_eq!(
        writer.link("/b", &[Param::Rel(rel!("up"))]),
        Err(WriteError::BufferTooSmall { needed })
    );
    assert_eq!(writer.finish(), b"</a>");
    assert_eq!(&buf, b"</a>........");

    let mut exact = [0; 11];
    Writer::new(&mut exact).link("", &[Param::Text("t", "\"\n")]).unwrap();
    assert_eq!(&exact, b"<>;t=\"\\\"\\\n\"");
}

fn random_text(rng: &mut Rng, alphabet: &str) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(..8)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

#[test]
fn what_is_written_is_read_back() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let mut buf = [0; 512];
        let mut writer = Writer::new(&mut buf);
        let mut expected = Vec::new();
        for _ in 0..rng.usize(..4) {
            let target = random_text(&mut rng, "/a,;=%é");
            let text = random_text(&mut rng, "\"\\<>,;= \n\0aé");
            let number = rng.u32(..) >> rng.u32(..32);
            let mut params = [
                (Param::Flag("obs"), ("obs".into(), None)),
                (Param::Text("t", &text), ("t".into(), Some(text.clone()))),
                (Param::Number("sz", number), ("sz".into(), Some(number.to_string()))),
            ];
            rng.shuffle(&mut params);
            let (params, attributes): (Vec<_>, _) = params.into_iter().skip(rng.usize(..4)).unzip();
            writer.link(&target, &params).unwrap();
            expected.push((target, attributes));
        }
        let read: Vec<_> = parse(writer.finish()).map(|link| describe(link.unwrap())).collect();
        assert_eq!(read, expected);
    }
}

#[test]
fn empty_elements_are_skipped() {
    assert_eq!(links("</a>;obs,</b>,"), ["/a obs", "/b"]);
    assert_eq!(links(", ,</a>,,\n,</b>;ct=0 , \n"), ["/a", "/b ct=0"]);
    assert!(links(",").is_empty());
}

#[test]
fn a_starred_name_is_written_as_rfc_8187_says() {
    let write = |param| {
        let mut buf = [0; 64];
        let mut writer = Writer::new(&mut buf);
        writer.link("", &[param]).map(|()| String::from_utf8(writer.finish().into()).unwrap())
    };
    assert_eq!(write(Param::Text("title*", "år")).unwrap(), "<>;title*=UTF-8''%C3%A5r");
    assert_eq!(
        write(Param::InLanguage("title*", "de-AT", "a'*%; ,\"~")).unwrap(),
        "<>;title*=UTF-8'de-AT'a%27%2A%25%3B%20%2C%22~"
    );
    for param in [
        Param::Text("*", ""),
        Param::Text("a**", ""),
        Param::Flag("a*"),
        Param::InLanguage("a", "", ""),
    ] {
        assert_eq!(write(param), Err(WriteError::InvalidName));
    }
    assert_eq!(write(Param::InLanguage("a*", "de'", "")), Err(WriteError::InvalidLanguage));
}

/// The link's text. Also checks that `needed` is its exact length.
fn written(params: &[Param<'_>]) -> String {
    let Err(WriteError::BufferTooSmall { needed }) = Writer::new(&mut []).link("/a", params) else {
        panic!("{params:?}")
    };
    let mut buf = vec![0; needed];
    let mut writer = Writer::new(&mut buf);
    writer.link("/a", params).unwrap();
    assert_eq!(writer.finish().len(), needed);
    String::from_utf8(buf).unwrap()
}

#[test]
fn several_relations_become_one_rel_and_a_single_one_stays_as_it_is() {
    use Param::{Flag, Rel, Text};
    let (alternate, proxy) = (Rel(rel!("alternate")), Rel(rel!("has-proxy")));
    for (params, attributes) in [
        (&[alternate, proxy][..], r#"rel="alternate has-proxy""#),
        (&[Flag("a"), Text("REL", "x y"), Flag("b"), proxy], r#"a;rel="x y has-proxy";b"#),
        (&[Flag("rel"), Text("rel", ""), proxy], r#"rel="has-proxy""#),
        (&[proxy], "rel=has-proxy"),
        (&[Text("Rel", "up"), Text("rel*", "x")], r#"Rel="up";rel*=UTF-8''x"#),
        (&[Text("rt", "a"), Text("rt", "b")], r#"rt="a";rt="b""#),
    ] {
        assert_eq!(written(params), format!("</a>;{attributes}"));
    }
}

#[test]
fn every_relation_that_is_written_is_read_back() {
    let mut rng = Rng::with_seed(6);
    let registered = Vec::from_iter(coap_path_abbrev::Relation::all());
    for _ in 0..3000 {
        let texts = [(); 5].map(|()| random_text(&mut rng, "\"\\,;= aé"));
        let (mut params, mut relations, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for text in &texts[rng.usize(..5)..] {
            let name = rng.choice(["rel", "REL", "rEl"]).unwrap();
            let relation = *rng.choice(&registered).unwrap();
            let (param, words) = match rng.u8(..6) {
                0 | 1 => (Param::Rel(relation), relation.name()),
                2 => (Param::Text(name, text), text.as_str()),
                3 => (Param::Number(name, 42), "42"),
                4 => (Param::Flag(name), ""),
                _ => {
                    others.push(("rels".to_owned(), Some(text.clone())));
                    (Param::Text("rels", text), "")
                }
            };
            params.push(param);
            relations.extend(words.split_whitespace());
        }
        let text = written(&params);
        let (rels, rest): (Vec<_>, Vec<_>) =
            describe(link(&text)).1.into_iter().partition(|it| it.0.eq_ignore_ascii_case("rel"));
        let has_rel = params.len() > others.len();
        assert_eq!((rels.len(), rest), (has_rel.into(), others), "{text}");
        assert!(
            link(&text).relations().eq(if has_rel { relations } else { vec!["hosts"] }),
            "{text}"
        );
    }
}
