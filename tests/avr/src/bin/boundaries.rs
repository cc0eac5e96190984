//! Each length, delta and token field at its boundaries, in each framing.
//!
//! RAM is short, so a field may state more bytes than follow. That is where a sum would wrap.

#![cfg_attr(target_arch = "avr", no_std, no_main, feature(asm_experimental_arch))]

#[cfg_attr(target_arch = "avr", path = "../atmega.rs")]
#[cfg_attr(not(target_arch = "avr"), path = "../host.rs")]
mod machine;

use coap_path_abbrev::datagram::{self, Payload};
use coap_path_abbrev::link_format::{Param, WriteError, Writer};
use coap_path_abbrev::rewrite::{self, Error, Framing, Malformed};
use coap_path_abbrev::{Table, table};
#[cfg(not(target_arch = "avr"))]
use machine::main;
use machine::print;

const TABLE: Table = table!["/.well-known/edhoc"];
const CAPACITY: usize = 640;
const HEADROOM: usize = 32;

/// Around the steps of RFC 7252's extended fields, and around 2^15 and 2^16.
const FIELDS: [u32; 22] = [
    0, 8, 9, 12, 13, 14, 268, 269, 270, 32_767, 32_768, 65_500, 65_521, 65_522, 65_523, 65_535,
    65_536, 65_537, 65_547, 65_549, 65_571, 65_804,
];
/// Each form of the path: its options, and the number of the last.
const PATHS: [(&[u8], u32); 3] = [
    (b"\xd1\x00\x02", 13),
    (b"\xbb.well-known\x05edhoc", 11),
    (b"\xd1\x00\x02\xd8\x09coap://h", 35),
];

fn run() {
    known_results();
    for framing in [Framing::Udp, Framing::Tcp, Framing::WebSocket, Framing::OscorePlaintext] {
        let show_result = |name: &str, field: u32, message: &Message| {
            print(name);
            show(" ", framing as u32);
            show(" ", field);
            message.rewrite(framing);
        };
        let line = |name, field, body: &[&[u8]]| {
            show_result(name, field, &Message::new(framing, 0, body, 0));
        };
        // A TCP length that is too long, and would be right if it wrapped.
        for surplus in FIELDS.into_iter().chain([1 << 17, 1 << 31, u32::MAX - 300]) {
            let body = [PATHS[0].0, b"\xff", &FILL[..288]];
            show_result("frame", surplus, &Message::new(framing, 0, &body, surplus));
        }
        for field in FIELDS {
            show_result("token", field, &Message::new(framing, field, &[PATHS[0].0], 0));
            for (path, _) in PATHS {
                let [delta, length] = [header(field, 0), header(2, field)];
                line("delta", field, &[path, delta.bytes()]);
                line("length", field, &[path, length.bytes(), at_most(field)]);
            }
            line("first delta", field, &[header(field, 1).bytes(), b"\x02"]);
        }
        // Rewriting takes a body, a delta and a Proxy-Uri across each step.
        for len in (1..12).chain(240..270) {
            for (path, last) in PATHS {
                line("body", len, &[path, b"\xff", at_most(len)]);
                line("number", len, &[path, header(len + 35 - last, 0).bytes()]);
            }
            let uri = header(35 - 13, 7 + len);
            line("uri", len, &[PATHS[0].0, uri.bytes(), b"coap://", at_most(len)]);
        }
    }
}

/// From RFC 7252, section 3.1, and RFC 8323, section 3.2.
fn known_results() {
    let mut tcp = Message::of(&[b"\xe0\x00\x23\x02\xd1\x00\x02\xff", &FILL]);
    assert!(rewrite::expand(Framing::Tcp, &mut tcp.buf, tcp.len, TABLE) == Ok(323));
    assert!(tcp.buf.starts_with(b"\xe0\x00\x32\x02\xbb"));
    for (datagram, fault) in [
        (&b"\x40\x01\0\0\xe0\xff\x00"[..], Malformed::OptionHeader),
        (b"\x40\x01\0\0\xd0\x00\x2e\xfe\xf3", Malformed::Truncated),
    ] {
        let Message { mut buf, len } = Message::of(&[datagram]);
        assert!(datagram::expand(&mut buf, len) == Err(Error::Malformed(fault)));
    }

    // A link of 2^16 + 2 bytes.
    let name = core::str::from_utf8(&[b'a'; 1023]).unwrap_or_default();
    let written = Writer::new(&mut tcp.buf).link("", &[Param::Flag(name); 64]);
    let needed = usize::try_from(65_538_u32).unwrap_or(usize::MAX);
    assert!(written == Err(WriteError::BufferTooSmall { needed }));
}

/// Prints `number` in hexadecimal.
fn show(prefix: &str, number: u32) {
    if number > 15 {
        show(prefix, number >> 4)
    } else {
        print(prefix)
    }
    print(&"0123456789abcdef"[number as usize % 16..][..1]);
}

static FILL: [u8; 300] = [b'h'; 300];

/// So many bytes. Where they would not fit, what is left of that number beyond 2^16.
fn at_most(len: u32) -> &'static [u8] {
    &FILL[..usize::from(len as u16).min(FILL.len())]
}

/// The nibble for `field`, and its extension.
fn extended(field: u32) -> (u8, Bytes<8>) {
    let (nibble, offset, len) = match field {
        ..13 => (field as u8, 0, 0),
        13..269 => (13, 13, 1),
        269..65_805 => (14, 269, 2),
        _ => (15, 65_805, 4),
    };
    (nibble, Bytes::of(&[&(field - offset).to_be_bytes()[4 - len..]]))
}

fn header(delta: u32, len: u32) -> Bytes<8> {
    let ((high, delta), (low, len)) = (extended(delta), extended(len));
    Bytes::of(&[&[high << 4 | low], delta.bytes(), len.bytes()])
}

#[derive(Clone)]
struct Bytes<const N: usize> {
    buf: [u8; N],
    len: usize,
}

type Function<'a> = &'a dyn Fn(&mut [u8]) -> Result<usize, Error>;
type Message = Bytes<CAPACITY>;

impl<const N: usize> Bytes<N> {
    fn of(parts: &[&[u8]]) -> Self {
        let mut bytes = Self { buf: [0; N], len: 0 };
        bytes.extend(parts);
        bytes
    }

    fn extend(&mut self, parts: &[&[u8]]) {
        for part in parts {
            self.buf[self.len..][..part.len()].copy_from_slice(part);
            self.len += part.len();
        }
    }

    fn bytes(&self) -> &[u8] {
        &self.buf[..self.len]
    }
}

impl Message {
    /// A POST. Over TCP, it states `surplus` more bytes than its body has.
    fn new(framing: Framing, token: u32, body: &[&[u8]], surplus: u32) -> Self {
        let body_len = body.iter().map(|part| part.len()).sum::<usize>() as u32;
        let ((high, length), (low, token_len)) = (extended(body_len + surplus), extended(token));
        let mut message = match framing {
            Framing::Udp => Self::of(&[&[0x40 | low, 2, 0, 0]]),
            Framing::Tcp => Self::of(&[&[high << 4 | low], length.bytes(), &[2]]),
            Framing::WebSocket => Self::of(&[&[low, 2]]),
            _ => Self::of(&[&[2]]),
        };
        if framing != Framing::OscorePlaintext {
            message.extend(&[token_len.bytes(), at_most(token)]);
        }
        message.extend(body);
        message
    }

    /// Prints what each function makes of it.
    fn rewrite(&self, framing: Framing) {
        let len = self.len;
        let functions: [Function<'_>; 5] = [
            &|buf| rewrite::expand(framing, buf, len, TABLE),
            &|buf| rewrite::expand(framing, &mut buf[..len], len, TABLE),
            &|buf| {
                buf.copy_within(..len, HEADROOM);
                let message = HEADROOM..HEADROOM + len;
                Ok(rewrite::expand_with_headroom(framing, buf, message, TABLE)?.start)
            },
            &|buf| rewrite::abbreviate(framing, buf, len, TABLE),
            &|buf| datagram::refuse(buf, len, 0, Payload::ProblemDetails),
        ];
        for function in functions {
            let mut buf = self.buf;
            let result = function(&mut buf);
            let used = buf[..len + 2 * HEADROOM].iter();
            let sum = used.fold(0_u16, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
            match result {
                Ok(number) => show(" =", number as u32),
                Err(Error::Malformed(fault)) => show(" M", fault as u32),
                Err(Error::BufferTooSmall { needed }) => show(" B", needed as u32),
                Err(Error::Refused(_)) => print(" R"),
                Err(_) => print(" E"),
            }
            show("/", sum.into());
        }
        print("\n");
    }
}
