//! The client for firmware of docs/adopting.md, on the host and against real servers.

#[expect(dead_code, reason = "only aiocoap and libcoap are needed here")]
#[path = "../interop/peers.rs"]
mod peers;
#[path = "../../examples/common/udp.rs"]
mod udp;

use std::net::UdpSocket;

use adopter::{Request, Step};
use coap_lite::{MessageType, Packet};
use coap_path_abbrev::client::{self, Delivery, Outcome, Peer, Support};
use coap_path_abbrev::{Form, Path, Table, path, table};
use peers::Server;

const TABLE: Table = table![Registry, 9000 => "/.well-known/est/own", 70_000 => "/a"];
const KNOWN: Path = path!("/.well-known/est/crts");
const REFUSED: Path = path!("/.well-known/est/own" in TABLE);
const SHORT: Path = path!("/a" in TABLE);
/// Content-Format and Uri-Query, which stand on both sides of option 13.
const OTHERS: &[(u16, &[u8])] = &[(12, &[42]), (15, b"0")];
const BODY: &[u8] = b"body";

const GET: u8 = 1;
const POST: u8 = 2;
const CREATED: Outcome = Outcome::Response(0x41);
const CHANGED: Outcome = Outcome::Response(0x44);
const BAD_OPTION: Outcome = Outcome::Response(0x82);

#[derive(Clone, Copy)]
enum Way {
    BuildsAgain,
    /// In a buffer that has this many bytes beyond the spelled-out request.
    Rewrites {
        room: usize,
    },
}

fn main() {
    for delivery in [Delivery::Confirmable, Delivery::NonConfirmable] {
        for way in [Way::BuildsAgain, Way::Rewrites { room: 0 }] {
            with_aiocoap(way, delivery);
            with_libcoap(way, delivery);
        }
    }
    an_abbreviation_without_room_is_left_out();
}

/// Its handlers count their runs.
fn with_aiocoap(way: Way, delivery: Delivery) {
    let server = Server::aiocoap();
    let mut stack = Stack::new(&server, way, delivery);
    for (path, expected) in [
        (KNOWN, &[(Form::Abbreviated, CHANGED)][..]),
        (REFUSED, &[(Form::Abbreviated, BAD_OPTION), (Form::SpelledOut, CHANGED)]),
        (REFUSED, &[(Form::SpelledOut, CHANGED)]),
    ] {
        assert_eq!(stack.post(path), expected);
        assert_eq!((stack.get(path, b"runs"), stack.get(path, b"0")), (b"1".into(), BODY.into()));
    }
}

/// The first run of a POST creates the resource, and any other changes it.
fn with_libcoap(way: Way, delivery: Delivery) {
    let server = Server::libcoap(" -d 1");
    let mut stack = Stack::new(&server, way, delivery);
    let refusal = if delivery == Delivery::Confirmable { BAD_OPTION } else { Outcome::Reset };
    assert_eq!(stack.post(KNOWN), [(Form::Abbreviated, refusal), (Form::SpelledOut, CREATED)]);
    assert_eq!(stack.get(KNOWN, b"0"), BODY);
    assert_eq!(stack.post(KNOWN), [(Form::SpelledOut, CHANGED)]);
}

fn an_abbreviation_without_room_is_left_out() {
    let post = |room| {
        let server = Server::libcoap(" -d 1");
        let mut stack = Stack::new(&server, Way::Rewrites { room }, Delivery::Confirmable);
        (stack.post(SHORT), stack.peer)
    };
    // The success says nothing of the option, so the `Peer` must not learn from it.
    assert_eq!(post(1), (vec![(Form::SpelledOut, CREATED)], Peer::new()));
    assert_eq!(post(2).0, [(Form::Abbreviated, BAD_OPTION), (Form::SpelledOut, CREATED)]);
}

struct Stack {
    socket: UdpSocket,
    way: Way,
    delivery: Delivery,
    peer: Peer,
}

impl Stack {
    fn new(server: &Server, way: Way, delivery: Delivery) -> Self {
        Self { socket: udp::connect(server.address).unwrap(), way, delivery, peer: Peer::new() }
    }

    /// The form of each message on the wire, and what came of it.
    fn post(&mut self, path: Path) -> Vec<(Form, Outcome)> {
        let spelled_out = || path.options(Form::SpelledOut).chain(OTHERS.iter().copied());
        let mut buf = encode(POST, spelled_out(), BODY);
        let mut len = buf.len();
        let abbrev = match self.way {
            Way::BuildsAgain => path.abbrev(),
            Way::Rewrites { room } => {
                buf.resize(len + room, 0);
                client::abbreviation(spelled_out(), TABLE)
            }
        };
        let numbers = spelled_out().map(|(number, _)| number);
        let mut request = Request::new(abbrev, Support::Likely, self.delivery, numbers, &self.peer);

        let (mut outcome, mut log) = (None, Vec::new());
        for _ in 0..10 {
            match (request.poll(outcome.take(), &mut self.peer), self.way) {
                (Step::Send, Way::BuildsAgain) => {
                    buf = encode(POST, request.options(&path, OTHERS), BODY);
                    len = buf.len();
                }
                (Step::Send, _) => len = request.rewrite(&mut buf, len, TABLE).unwrap(),
                (Step::Wait, _) => {
                    let message = Packet::from_bytes(&buf[..len]).unwrap();
                    let is_abbreviated = message.get_first_option(13.into()).is_some();
                    let form = if is_abbreviated { Form::Abbreviated } else { Form::SpelledOut };
                    outcome = Some(outcome_of(self.exchange(message)));
                    log.extend(outcome.map(|outcome| (form, outcome)));
                }
                (Step::Done(result), _) => {
                    assert_eq!(result, log.last().unwrap().1);
                    return log;
                }
            }
        }
        panic!("the request does not end: {log:?}");
    }

    fn get(&self, path: Path, query: &[u8]) -> Vec<u8> {
        let request = encode(GET, path.options(Form::SpelledOut).chain([(15, query)]), &[]);
        self.exchange(Packet::from_bytes(&request).unwrap()).unwrap().payload
    }

    fn exchange(&self, mut message: Packet) -> Option<Packet> {
        if self.delivery == Delivery::NonConfirmable {
            message.header.set_type(MessageType::NonConfirmable);
        }
        message.header.message_id = udp::next_message_id();
        message.set_token(message.header.message_id.to_be_bytes().into());
        udp::exchange(&self.socket, &message).unwrap()
    }
}

fn encode<'a>(code: u8, options: impl Iterator<Item = (u16, &'a [u8])>, body: &[u8]) -> Vec<u8> {
    let (mut packet, options) = (Packet::new(), Vec::from_iter(options));
    // coap-lite would sort them, but a stack in firmware writes them as they come.
    assert!(options.is_sorted_by_key(|(number, _)| number), "{options:?}");
    for (number, value) in options {
        packet.add_option(number.into(), value.into());
    }
    (packet.header.code, packet.payload) = (code.into(), body.into());
    packet.to_bytes().unwrap()
}

fn outcome_of(answer: Option<Packet>) -> Outcome {
    match answer {
        None => Outcome::Silence,
        Some(answer) if answer.header.get_type() == MessageType::Reset => Outcome::Reset,
        Some(answer) => Outcome::Response(answer.header.code.into()),
    }
}
