//! An error comes last and lies within the payload, and links survive being written again.

#![no_main]

use coap_path_abbrev::link_format::{Attribute, Link, Param, Writer, parse};

fn attributes<'a>(link: &Link<'a>) -> Vec<(&'a str, Option<String>)> {
    let text = |attribute: Attribute<'a>| match attribute.extended_value() {
        Some((_, bytes)) => {
            Some((attribute.name(), Some(String::from_utf8(bytes.collect()).ok()?)))
        }
        None if attribute.name().ends_with('*') => None,
        None => Some((attribute.name(), attribute.value().map(|value| value.to_string()))),
    };
    link.attributes().filter_map(text).collect()
}

libfuzzer_sys::fuzz_target!(|payload: &[u8]| {
    let results: Vec<_> = parse(payload).collect();
    let links: Vec<Link<'_>> = results.iter().map_while(|result| result.ok()).collect();
    match &results[links.len()..] {
        [] => assert!(std::str::from_utf8(payload).is_ok()),
        [Err(error)] => assert!(error.offset() <= payload.len()),
        more => panic!("results follow an error: {more:?}"),
    }

    let mut buf = vec![0; payload.len() * 3];
    let mut writer = Writer::new(&mut buf);
    for link in &links {
        assert!(link.relations().all(|relation| link.has_relation(&relation.to_string())));
        let attributes = attributes(link);
        let params = attributes.iter().map(|(name, value)| match value {
            Some(text) => Param::Text(name, text),
            None => Param::Flag(name),
        });
        writer.link(link.target(), &params.collect::<Vec<_>>()).unwrap();
    }
    let again = parse(writer.finish()).map(Result::unwrap).map(|l| (l.target(), attributes(&l)));
    assert!(again.eq(links.iter().map(|link| (link.target(), attributes(link)))));
});
