//! Seeded random requests, rewritten by us and by editing a `coap-lite` packet.

use coap_lite::Packet;
use coap_path_abbrev::rewrite::{self, Error, Framing};
use coap_path_abbrev::{Registry, Table, proxy, server, table};
use fastrand::Rng;

use crate::messages::{options_of, path_as_a_stack_sees_it, request};

const FRAMINGS: [Framing; 4] =
    [Framing::Udp, Framing::Tcp, Framing::WebSocket, Framing::OscorePlaintext];
const TABLE: Table = table![
    "/.well-known/core",
    "/.well-known/est/crts",
    7 => "/thirteen-long/a%2Fb/",
    70_000 => "/a",
    8 => "/",
    9 => "/1/2/3/4/5/6/7/8/9",
    10 => "//twelve-bytes/3/4/5/6/7/",
];
const ROWS: [(&[u8], &str, &[&str]); 7] = [
    (&[], "/.well-known/core", &[".well-known", "core"]),
    (&[1, 0x2d], "/.well-known/est/crts", &[".well-known", "est", "crts"]),
    (&[7], "/thirteen-long/a%2Fb/", &["thirteen-long", "a/b", ""]),
    (&[1, 0x11, 0x70], "/a", &["a"]),
    (&[8], "/", &[]),
    (&[9], "/1/2/3/4/5/6/7/8/9", &["1", "2", "3", "4", "5", "6", "7", "8", "9"]),
    (&[10], "//twelve-bytes/3/4/5/6/7/", &["", "twelve-bytes", "3", "4", "5", "6", "7", ""]),
];

/// A request without a path, whose deltas and lengths crowd around 13 and 269.
fn random_request(rng: &mut Rng) -> Packet {
    let mut packet = request(&[]);
    // `coap-lite` has no long tokens, so the message ID carries the length to `encode`.
    packet.set_token(Vec::new());
    packet.header.message_id = rng.choice([0, 0, 1, 2, 8, 9, 12, 13, 14, 268, 269, 600]).unwrap();
    let numbers =
        [0, 1, 3, 10, 12, 12, 14, 15, 23, 24, 25, 26, 34, 39, 269, 279, 280, 281, 282, 65535];
    for _ in 0..rng.usize(..4) {
        let len = rng.choice([0, 0, 1, 2, 12, 13, 268, 269]).unwrap();
        packet.add_option(rng.choice(numbers).unwrap().into(), vec![rng.u8(..); len]);
    }
    let len = match rng.u8(..) {
        0 => rng.usize(65_750..65_810),
        1..100 => 0,
        100..200 => rng.usize(..20),
        _ => rng.usize(230..270),
    };
    packet.payload = vec![rng.u8(..); len];
    packet
}

/// A length as its nibble and extension bytes (RFC 8323, section 3.2; RFC 8974, section 2.1).
fn extended(len: usize) -> (u8, Vec<u8>) {
    match len {
        ..13 => (len as u8, vec![]),
        13..269 => (13, vec![(len - 13) as u8]),
        269..65805 => (14, ((len - 269) as u16).to_be_bytes().into()),
        _ => (15, ((len - 65805) as u32).to_be_bytes().into()),
    }
}

/// `coap-lite`'s encoding, behind the header that RFC 7252, 8323 or 8613 prescribes.
fn encode(packet: &Packet, framing: Framing) -> Vec<u8> {
    let datagram = packet.to_bytes_unlimited().unwrap();
    let (code, body) = (&datagram[1..2], &datagram[4..]);
    let token = vec![0xff; packet.header.message_id.into()];
    let (token_nibble, token_extension) = extended(token.len());
    let (nibble, before_token) = match (framing, extended(body.len())) {
        (Framing::Udp, _) => (4, datagram[1..4].to_vec()),
        (Framing::WebSocket, _) => (0, code.to_vec()),
        (Framing::Tcp, (nibble, extension)) => (nibble, [&extension, code].concat()),
        _ => return [code, body].concat(),
    };
    [&[nibble << 4 | token_nibble], &before_token[..], &token_extension, &token, body].concat()
}

type Rewrite = fn(Framing, &mut [u8], usize, Table) -> Result<usize, Error>;

/// The registry has an index, which so small a table lacks.
const EXPAND_BY_REGISTRY: Rewrite =
    |framing, buf, len, _| rewrite::expand(framing, buf, len, Registry);

/// An exact fit is enough, and one byte less is an error that changes nothing.
fn assert_rewrites(rewrite: Rewrite, from: &Packet, to: &Packet) {
    for framing in FRAMINGS {
        let (from, to) = (encode(from, framing), encode(to, framing));
        let mut buf = from.clone();
        if to.len() > from.len() {
            buf.resize(to.len() - 1, 0xaa);
            let before = buf.clone();
            let error = Error::BufferTooSmall { needed: to.len() };
            assert_eq!(
                (rewrite(framing, &mut buf, from.len(), TABLE), &buf),
                (Err(error), &before)
            );
            buf.push(0xaa);
        }
        assert_eq!(rewrite(framing, &mut buf, from.len(), TABLE), Ok(to.len()), "{from:x?}");
        assert_eq!(buf[..to.len()], to, "{framing:?} {from:x?}");
    }
}

/// The same into headroom, where the end stays in place and `max_growth` is always enough.
fn assert_expands(from: &Packet, to: &Packet) {
    assert_rewrites(rewrite::expand, from, to);
    for framing in FRAMINGS {
        let (from, to) = (encode(from, framing), encode(to, framing));
        let needed = to.len().saturating_sub(from.len());
        assert!(needed <= rewrite::max_growth(framing, TABLE));
        for headroom in needed.saturating_sub(1)..=needed + 1 {
            let before = [&vec![0xaa; headroom], &from[..], b"behind"].concat();
            let (mut buf, end) = (before.clone(), headroom + from.len());
            let result = rewrite::expand_with_headroom(framing, &mut buf, headroom..end, TABLE);
            if headroom < needed {
                assert_eq!((result, buf), (Err(Error::HeadroomTooSmall { needed }), before));
            } else {
                assert_eq!(result, Ok(end - to.len()..end));
                assert_eq!(buf[end - to.len()..], [&to[..], b"behind"].concat(), "{from:x?}");
                assert!(buf[..headroom - needed].iter().all(|&byte| byte == 0xaa));
            }
        }
    }
}

#[test]
fn rewriting_agrees_with_coap_lite() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let (value, path, segments) = rng.choice(ROWS).unwrap();
        let mut short = random_request(&mut rng);
        let mut long = short.clone();
        short.add_option(13.into(), value.into());
        segments.iter().for_each(|&segment| long.add_option(11.into(), segment.into()));

        assert_expands(&short, &long);
        if path.starts_with("/.well-known") {
            assert_rewrites(EXPAND_BY_REGISTRY, &short, &long);
        }
        assert_expands(&long, &long);
        assert_rewrites(rewrite::abbreviate, &short, &short);
        assert_rewrites(
            rewrite::abbreviate,
            &long,
            if segments.is_empty() { &long } else { &short },
        );

        let forbidding = rng.choice([13, 35, 235]).unwrap();
        long.add_option(forbidding.into(), b"coap://h".into());
        assert_rewrites(rewrite::abbreviate, &long, &long);
    }
}

#[test]
fn beside_proxy_uri_the_path_goes_into_it() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..5000 {
        let (value, path, _) = rng.choice(ROWS).unwrap();
        let origin = format!("coap://{}", "h".repeat(rng.choice([1, 5, 6, 245, 261]).unwrap()));
        let [slash, query] = [["", "/"], ["", "?a=/"]].map(|either| rng.choice(either).unwrap());
        let mut short = random_request(&mut rng);
        let mut long = short.clone();
        short.add_option(13.into(), value.into());
        short.add_option(35.into(), format!("{origin}{slash}{query}").into());
        long.add_option(35.into(), format!("{origin}{path}{query}").into());
        assert_expands(&short, &long);
    }
}

#[test]
fn a_policy_check_sees_the_path_that_the_handler_gets() {
    let pool: [(u16, &[u8]); 11] = [
        (11, b".well-known"),
        (11, b"core"),
        (11, b""),
        (12, b""),
        (13, b""),
        (13, b"\x00\x02"),
        (13, b"\x63"),
        (15, b"q"),
        (35, b"coap://h"),
        (35, b"coap://h/?x"),
        (35, b"coap://h/secret"),
    ];
    let mut rng = Rng::with_seed(3);
    let mut passed = 0;
    for _ in 0..5000 {
        let options: Vec<_> = (0..rng.usize(..5)).map(|_| rng.choice(pool).unwrap()).collect();
        let packet = request(&options);
        let Ok(checked) = server::path(options_of(&packet), Registry) else { continue };

        let mut buf = packet.to_bytes().unwrap();
        let len = buf.len();
        buf.resize(200, 0);
        let len = rewrite::expand(Framing::Udp, &mut buf, len, Registry).unwrap();
        let handled = Packet::from_bytes(&buf[..len]).unwrap();
        assert_eq!(checked.to_string(), path_as_a_stack_sees_it(&options_of(&handled)));
        let key = |packet| proxy::cache_key(options_of(packet), Registry);
        assert!(key(&packet).eq(key(&handled)));
        passed += 1;
    }
    assert!(passed > 1000);
}

#[test]
fn arbitrary_bytes_never_panic_and_errors_change_nothing() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..20_000 {
        let framing = rng.choice(FRAMINGS).unwrap();
        let mut packet = random_request(&mut rng);
        packet.payload.truncate(20);
        packet.add_option(rng.choice([11, 13]).unwrap().into(), b"a"[..rng.usize(..2)].into());
        let mut buf = encode(&packet, framing);
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(..buf.len().min(24));
            buf[at] = rng.u8(..);
        }
        let len = if rng.bool() { buf.len() } else { rng.usize(..buf.len() + 2) };
        buf.resize(buf.len() + rng.usize(..24), 0);
        for rewrite in [EXPAND_BY_REGISTRY, rewrite::expand, rewrite::abbreviate] {
            let mut result = buf.clone();
            match rewrite(framing, &mut result, len, TABLE) {
                Ok(new_len) => {
                    assert_eq!(rewrite(framing, &mut result, new_len, TABLE), Ok(new_len))
                }
                Err(_) => assert_eq!(result, buf),
            }
        }
        let before = [&[0; 40], &buf[..]].concat();
        let mut result = before.clone();
        if rewrite::expand_with_headroom(framing, &mut result, 40..40 + len, TABLE).is_err() {
            assert_eq!(result, before);
        }
    }
}
