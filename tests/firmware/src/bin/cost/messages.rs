//! Requests with a token of two bytes. Both forms of each are written out from RFC 7252 and 8323.

use core::ops::Range;

use coap_path_abbrev::rewrite::{self, Framing};
use coap_path_abbrev::{Registry, Table, datagram, table};

use crate::{meter::measure, peer_rewriter};

const TABLE: Table = table!["/.well-known/edhoc", "/.well-known/est/sen"];
const HEADROOM: usize = datagram::MAX_GROWTH;

/// A message's header and options, and the length of its payload.
#[derive(Clone, Copy)]
struct Message(&'static [u8], &'static [u8], usize);

/// A request, abbreviated and spelled out.
type Forms = [Message; 2];

const UDP: &[u8] = b"\x42\x02\x12\x34\xaa\xbb";
const EDHOC: Forms =
    [Message(UDP, b"\xd1\x00\x02", 37), Message(UDP, b"\xbb.well-known\x05edhoc", 37)];
const RD: Forms = [
    Message(UDP, b"\xc1\x28\x11\x01\x28ep=node1", 120),
    Message(UDP, b"\xbb.well-known\x02rd\x11\x28\x38ep=node1", 120),
];
const PLAIN: Forms = [Message(UDP, b"\xb7sensors\x04temp\x61\x3c", 0); 2];
const PROXY_URI: Forms = [
    Message(UDP, b"\xd2\x00\x01\x2e\xd8\x09coap://h", 1024),
    Message(UDP, b"\xdd\x16\x0fcoap://h/.well-known/est/sen", 1024),
];

const fn est([short, long]: [&'static [u8]; 2], payload_len: usize) -> Forms {
    [
        Message(short, b"\xc2\x01\x1e\x12\x01\x2e\x42\x01\x19", payload_len),
        Message(long, b"\xbb.well-known\x03est\x03sen\x12\x01\x1e\x52\x01\x19", payload_len),
    ]
}

const EST: Forms = est([UDP; 2], 1024);

impl Message {
    fn bytes(self) -> impl Iterator<Item = u8> {
        let Self(header, options, payload_len) = self;
        let marker = (payload_len > 0).then_some(0xff);
        let payload = (0..payload_len).map(|position| position as u8);
        header.iter().chain(options).copied().chain(marker).chain(payload)
    }

    fn write(self, buf: &mut [u8]) -> usize {
        buf.iter_mut().zip(self.bytes()).map(|(slot, byte)| *slot = byte).count()
    }
}

type InPlace = fn((&mut [u8], usize)) -> Option<usize>;
type IntoHeadroom = fn((&mut [u8], Range<usize>)) -> Option<Range<usize>>;

fn in_place(name: &str, [from, to]: Forms, work: InPlace) {
    let mut buf = [0; 1100];
    let len = from.write(&mut buf);
    let len = measure(name, (&mut buf[..], len), work).unwrap();
    assert!(buf[..len].iter().copied().eq(to.bytes()), "{name}");
}

fn into_headroom(name: &str, [from, to]: Forms, work: IntoHeadroom) {
    let mut buf = [0; HEADROOM + 1100];
    let end = HEADROOM + from.write(&mut buf[HEADROOM..]);
    let message = measure(name, (&mut buf[..], HEADROOM..end), work).unwrap();
    assert!(message.end == end && buf[message].iter().copied().eq(to.bytes()), "{name}");
}

pub fn run() {
    let expand: InPlace = |(buf, len)| datagram::expand(buf, len).ok();
    for (name, peer, forms) in [
        ("`datagram::expand`, EDHOC", "`datagram::expand`, EDHOC by hand", EDHOC),
        ("`datagram::expand`, RD", "`datagram::expand`, RD by hand", RD),
        ("`datagram::expand`, EST", "`datagram::expand`, EST by hand", EST),
        ("`datagram::expand`, plain", "`datagram::expand`, plain by hand", PLAIN),
    ] {
        in_place(name, forms, expand);
        in_place(peer, forms, |(buf, len)| peer_rewriter::expand(buf, len));
    }
    in_place("`datagram::expand`, Proxy-Uri", PROXY_URI, expand);

    let expand: IntoHeadroom = |(buf, message)| datagram::expand_with_headroom(buf, message).ok();
    into_headroom("`datagram::expand_with_headroom`, EDHOC", EDHOC, expand);
    into_headroom("`datagram::expand_with_headroom`, EST", EST, expand);
    into_headroom("`datagram::expand_with_headroom`, EST of 1 B", est([UDP; 2], 1), expand);

    for (name, [short, long]) in
        [("`datagram::abbreviate`, EDHOC", EDHOC), ("`datagram::abbreviate`, EST", EST)]
    {
        in_place(name, [long, short], |(buf, len)| datagram::abbreviate(buf, len).ok());
    }

    // Options and payload take 1,034 and 1,051 bytes, which TCP counts from 269.
    let tcp = est([b"\xe2\x02\xfd\x02\xaa\xbb", b"\xe2\x03\x0e\x02\xaa\xbb"], 1024);
    in_place("`rewrite::expand`, EST over TCP", tcp, |(buf, len)| {
        rewrite::expand(Framing::Tcp, buf, len, Registry).ok()
    });
    let web_socket = est([b"\x02\x02\xaa\xbb"; 2], 1024);
    in_place("`rewrite::expand`, EST over WebSockets", web_socket, |(buf, len)| {
        rewrite::expand(Framing::WebSocket, buf, len, Registry).ok()
    });
    in_place("`rewrite::expand`, EST in OSCORE", est([b"\x02"; 2], 1024), |(buf, len)| {
        rewrite::expand(Framing::OscorePlaintext, buf, len, Registry).ok()
    });
    in_place("`rewrite::expand`, EST with a `table!`", EST, |(buf, len)| {
        rewrite::expand(Framing::Udp, buf, len, TABLE).ok()
    });
}
