//! Every row, every macro and each role of the default build, run on the target.

#[path = "cases.rs"]
mod cases;
#[path = "table2.rs"]
mod table2;

use coap_path_abbrev::client::{Delivery, Next, Outcome, Peer, Support};
use coap_path_abbrev::datagram::{self, Payload};
use coap_path_abbrev::{
    Abbrev, Form, Path, Registry, Relation, Table, abbrev, abbreviate, abbreviate_segments, expand,
    path, rel, server, table,
};

const EDHOC: Path = path!("/.well-known/edhoc");

fn rows() {
    for (value, path) in core::hint::black_box(table2::TABLE_2) {
        assert_eq!(expand(value).map(Abbrev::path), Some(path));
        assert_eq!(abbreviate(path).map(Abbrev::value), Some(value));
        assert_eq!(abbreviate_segments(path.split('/').skip(1)), expand(value));
        assert_eq!((expand(value + 1000), abbreviate(&path[1..])), (None, None));
    }
    for name in Relation::all().map(Relation::name) {
        assert_eq!(Relation::from_name(name).map(Relation::name), Some(name));
        assert_eq!(Relation::from_name(&name[..1]), None);
    }
}

fn macros() {
    static TABLE: Table = table!["/.well-known/edhoc", 9000 => "/a%2Fb"];
    assert_eq!(EDHOC.abbrev(), Some(abbrev!("/.well-known/edhoc")));
    assert!(TABLE.expand(9000).unwrap().segments().eq(["a/b"]));
    assert_eq!(Relation::from_name("HAS-PROXY"), Some(rel!("has-proxy")));
}

fn server() {
    for (options, expected) in cases::CASES {
        match (server::path(options.iter().copied(), Registry), expected) {
            (Ok(path), Ok(text)) => assert!(path.is(text.split('/').skip(1))),
            (result, _) => assert_eq!(result.err(), expected.err().map(Into::into)),
        }
    }
    let short = b"\x40\x02\0\0\xc1\x41\x11\x02\xffm1";
    let long = b"\x40\x02\0\0\xbb.well-known\x05edhoc\x11\x41\xffm1";
    let mut buf = *long;
    assert_eq!(datagram::abbreviate(&mut buf, long.len()), Ok(short.len()));
    assert!(buf.starts_with(short));
    assert_eq!((datagram::expand(&mut buf, short.len()), &buf), (Ok(long.len()), long));
    let (mut roomy, headroom) = (*long, long.len() - short.len());
    roomy[headroom..].copy_from_slice(short);
    let expanded = datagram::expand_with_headroom(&mut roomy, headroom..long.len());
    assert_eq!((expanded, &roomy), (Ok(0..long.len()), long));
    assert_eq!(datagram::refuse(&mut buf, long.len(), 0, Payload::Empty), Ok(4));
    assert!(buf.starts_with(b"\x60\x82"));
}

fn client() {
    let mut peer = Peer::new();
    let start =
        |peer: &Peer| peer.start(EDHOC.abbrev(), Support::Likely, Delivery::NonConfirmable, []);
    let mut exchange = start(&peer);
    assert!(EDHOC.options(exchange.form()).eq([(13, &[2][..])]));
    assert_eq!(peer.handle(&mut exchange, Outcome::Reset), Next::Resend);
    assert_eq!(peer.handle(&mut exchange, Outcome::Response(0x44)), Next::Deliver);
    assert_eq!(start(&peer).form(), Form::SpelledOut);
}

pub fn run() {
    for test in [rows, macros, server, client] {
        test();
    }
}
