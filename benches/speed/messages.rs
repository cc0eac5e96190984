use std::hint::black_box;

use coap_lite::{CoapOption, Packet, link_format::LinkFormatParser};
use coap_path_abbrev::{datagram, link_format};

use crate::measure::{compare, contender};

const LINKS: &str = r#"</sensors/temp>;rt="temperature-c";if="sensor";obs,</time>;title="Internal Clock";ct=0,</rd>;rt="core.rd";ct=40,<coap+tcp://[2001:db8::1]>;rel=has-proxy;anchor="/""#;

pub fn run() {
    // A POST with a two-byte token, value 2, and EDHOC's message 1.
    let edhoc = [&b"\x42\x02\x12\x34\xaa\xbb\xd1\x00\x02\xff"[..], &[7; 37]].concat();
    let mut buf = [0; 4096];
    let len = expand(&mut buf, &edhoc);
    assert_eq!((edhoc.len(), &buf[..len]), (47, &expand_with_coap_lite(&edhoc)[..]));
    let requests = vec![&edhoc[..]; 20_000];
    compare(
        "datagram::expand, 47-byte EDHOC request",
        [
            contender("coap-path-abbrev", &requests, |request| expand(&mut buf, request)),
            contender("coap-lite", &requests, |request| expand_with_coap_lite(request)),
        ],
    );

    let with_options =
        |count: usize| [&edhoc[..9], &b"\x21q"[..], &b"\x01q".repeat(count - 1)].concat();
    let [short, long] = [100, 1000].map(|count| vec![with_options(count); 200]);
    let mut other_buf = buf;
    compare(
        "datagram::expand, growth",
        [
            contender("100 options", &short, |request| expand(&mut buf, request)),
            contender("1,000 options", &long, |request| expand(&mut other_buf, request)),
        ],
    );

    assert_eq!(parse(LINKS.as_bytes()), parse_with_coap_lite(LINKS.as_bytes()));
    let payloads = vec![LINKS.as_bytes(); 5000];
    compare(
        "link_format::parse, 4 links with their attributes",
        [
            contender("coap-path-abbrev", &payloads, |payload| parse(payload)),
            contender("coap-lite", &payloads, |payload| parse_with_coap_lite(payload)),
        ],
    );

    let [short, long] = [25, 250].map(|count| vec![vec![LINKS; count].join(","); 20]);
    compare(
        "link_format::parse, growth",
        [
            contender("100 links", &short, |payload| parse(payload.as_bytes())),
            contender("1,000 links", &long, |payload| parse(payload.as_bytes())),
        ],
    );
}

/// The time includes restoring the request.
fn expand(buf: &mut [u8], request: &[u8]) -> usize {
    buf[..request.len()].copy_from_slice(request);
    datagram::expand(black_box(buf), request.len()).unwrap()
}

fn expand_with_coap_lite(request: &[u8]) -> Vec<u8> {
    let mut packet = Packet::from_bytes(request).unwrap();
    let bytes = packet.get_first_option(13.into()).unwrap();
    let value = bytes.iter().fold(0, |value, &byte| value << 8 | u32::from(byte));
    packet.clear_option(13.into());
    for segment in crate::hand_written::match_expand(value).unwrap()[1..].split('/') {
        packet.add_option(CoapOption::UriPath, segment.into());
    }
    packet.to_bytes().unwrap()
}

/// The number of links and attributes.
fn parse(payload: &[u8]) -> usize {
    let links = link_format::parse(payload).map(|link| black_box(link.unwrap()));
    links.map(|link| 1 + link.attributes().map(black_box).count()).sum()
}

fn parse_with_coap_lite(payload: &[u8]) -> usize {
    let links = LinkFormatParser::new(std::str::from_utf8(payload).unwrap());
    links.map(|link| 1 + black_box(link.unwrap()).1.map(black_box).count()).sum()
}
