//! The recipes of docs/adopting.md for packets. `native` is coap-lite with the option built in, and
//! `layered` is a stack on the published coap-lite.

mod layered {
    include!("layered.rs");
}

use std::task::{Context, Poll, Waker};
use std::{collections::HashMap, convert::Infallible, pin::pin};

use coap_lite::{BlockHandler, CoapRequest, CoapResponse, MessageType, Packet};
use coap_message::{MessageOption, ReadableMessage};
use coap_path_abbrev::adapters::coap_lite as adapter;
use coap_path_abbrev::client::{self, Delivery, Exchange, Outcome};
use coap_path_abbrev::{Abbrev, Form, server};
use native::recipe::{self, AsyncStack, Stack};
use native::{Peer, Support, Table, table};

const OURS: Table = table![Registry, 9000 => "/own/path"];

fn main() {
    servers();
    a_response_is_left_alone();
    a_proxy_uri_is_joined_in_a_buffer();
    for abbreviate in [abbreviate_natively, |it: &mut Packet| adapter::abbreviate(it, OURS)] {
        fallback(abbreviate);
        upload(abbreviate);
    }
    assert_eq!(native::path!("/.well-known/edhoc").0.abbrev().unwrap().value(), 2);
    assert_eq!(native::Config::default().table.expand(2), Some(Abbrev::EDHOC));
}

fn servers() {
    for (options, expected) in [
        (&b"\xd1\x00\x02"[..], Ok(".well-known/edhoc")),
        (b"\xd2\x00\x23\x28", Ok("own/path")),
        (b"\xb3led", Ok("led")),
        (b"\xd1\x00\x02\xd8\x09coap://h", Ok("coap://h/.well-known/edhoc")),
        (b"\xd1\x00\x63", Err("4.02")),
        (b"\xb1a\x21\x02", Err("4.02")),
    ] {
        let bytes = [b"\x40\x01\0\0", options].concat();
        let packet = Packet::from_bytes(&bytes).unwrap();
        let native =
            native::CoapRequest::accept(native::Packet::from_bytes(&bytes).unwrap(), (), OURS)
                .map(|it| target(&Packet::from_bytes(&it.message.to_bytes().unwrap()).unwrap()))
                .map_err(|refusal| refusal.unwrap().message.header.get_code());
        let lite = layered::accept(packet.clone(), (), OURS)
            .map(|request| target(&request.message))
            .map_err(|refusal| refusal.unwrap().header.get_code());
        let view = layered::dispatch(&packet, OURS, |view| target(view)).map_err(|_| "4.02".into());
        for found in [native, lite, view] {
            assert_eq!(found, expected.map(String::from).map_err(String::from));
        }
    }
}

/// As libcoap's 4.02 is, which echoes the option.
fn a_response_is_left_alone() {
    for bytes in [b"\x50\x82\0\0\xd1\x00\x63", b"\x40\x82\0\0\xd1\x00\x02"] {
        let native = native::Packet::from_bytes(bytes).unwrap();
        let native = native::CoapRequest::accept(native, (), OURS).unwrap();
        let lite = layered::accept(Packet::from_bytes(bytes).unwrap(), (), OURS).unwrap();
        assert_eq!(
            [native.message.to_bytes().unwrap(), lite.message.to_bytes().unwrap()],
            [bytes; 2]
        );
    }
}

fn a_proxy_uri_is_joined_in_a_buffer() {
    let pieces = server::expand_proxy_uri(b"coap://h?a", Abbrev::EDHOC).unwrap();
    let (expected, mut buf) = (b"coap://h/.well-known/edhoc?a", [0; 64]);
    for room in [expected.len(), buf.len()] {
        assert_eq!(native::join(pieces, &mut buf[..room]).unwrap(), expected);
    }
    assert_eq!(native::join(pieces, &mut buf[..expected.len() - 1]), None);
}

/// The Uri-Path options or the Proxy-Uri.
fn target(request: &impl ReadableMessage) -> String {
    let options = request.options().filter(|option| matches!(option.number(), 11 | 13 | 35));
    options.map(|it| String::from_utf8_lossy(it.value()).into_owned()).collect::<Vec<_>>().join("/")
}

/// What a server does with option 13.
#[derive(Clone, Copy, PartialEq)]
enum Reaction {
    Expands,
    /// With this code, once coap-lite has put an upload's blocks together.
    Refuses(&'static str),
    Resets,
    IsSilent,
}

/// A server that deduplicates, and the client's way to it.
struct Link {
    reaction: Reaction,
    abbreviate: Abbreviate,
    blocks: BlockHandler<()>,
    answers: HashMap<u16, Option<Vec<u8>>>,
    requests: Vec<Packet>,
    /// The path and the body of each request that was served.
    runs: Vec<(String, Vec<u8>)>,
    serial: u16,
}

impl Link {
    fn to(reaction: Reaction, abbreviate: Abbreviate) -> Self {
        let (blocks, answers) = (BlockHandler::new(Default::default()), HashMap::new());
        Self { reaction, abbreviate, blocks, answers, requests: vec![], runs: vec![], serial: 0 }
    }

    fn next_serial(&mut self) -> u16 {
        self.serial += 1;
        self.serial
    }

    fn post(&mut self, path: &str, payload: &[u8]) -> Packet {
        let mut request = CoapRequest::<()>::new();
        request.set_method(coap_lite::RequestType::Post);
        request.set_path(path);
        request.message.header.message_id = self.next_serial();
        request.message.set_token(b"mine".into());
        request.message.payload = payload.into();
        request.message
    }

    fn deliver(&mut self, bytes: &[u8]) -> Option<Vec<u8>> {
        let request = Packet::from_bytes(bytes).unwrap();
        let id = request.header.message_id;
        self.requests.push(request.clone());
        if !self.answers.contains_key(&id) {
            let answer = self.serve(request).map(|answer| answer.to_bytes().unwrap());
            self.answers.insert(id, answer);
        }
        self.answers[&id].clone()
    }

    fn serve(&mut self, packet: Packet) -> Option<Packet> {
        let mut request = match self.reaction {
            Reaction::Expands => layered::accept(packet, (), OURS).unwrap(),
            _ => CoapRequest::from_packet(packet, ()),
        };
        let is_one_block = self.blocks.intercept_request(&mut request).unwrap();
        let CoapResponse { mut message } = request.response.clone()?;
        match self.reaction {
            _ if is_one_block => {}
            _ if !is_abbreviated(&request.message) => {
                self.runs.push((request.get_path(), request.message.payload));
            }
            Reaction::Refuses(code) => message.header.set_code(code),
            Reaction::Resets => message = Packet::from_bytes(b"\x70\0\0\0").unwrap(),
            _ => return None,
        }
        Some(message)
    }

    fn forms(&self) -> Vec<bool> {
        self.requests.iter().map(is_abbreviated).collect()
    }
}

fn is_abbreviated(request: &Packet) -> bool {
    request.get_first_option(13.into()).is_some()
}

type Abbreviate = fn(&mut Packet);

fn abbreviate_natively(packet: &mut Packet) {
    let mut native = native::Packet::from_bytes(&packet.to_bytes().unwrap()).unwrap();
    native::abbreviate(&mut native, OURS);
    *packet = Packet::from_bytes(&native.to_bytes().unwrap()).unwrap();
}

struct Layer<'a> {
    link: &'a mut Link,
    message: Packet,
}

impl Stack for Layer<'_> {
    type Error = Infallible;

    /// The link loses nothing, so nothing is retransmitted.
    fn stop_retransmitting(&mut self) {}

    fn renew_message_id(&mut self) {
        self.message.header.message_id = self.link.next_serial();
    }

    fn renew_token(&mut self) {
        self.message.set_token(self.link.next_serial().to_be_bytes().into());
    }
}

impl AsyncStack for Layer<'_> {
    async fn transmit(&mut self, exchange: &mut Exchange) -> Result<Outcome, Infallible> {
        let mut copy = self.message.clone();
        if exchange.form() == Form::Abbreviated {
            (self.link.abbreviate)(&mut copy);
        }
        Ok(match self.link.deliver(&copy.to_bytes().unwrap()).as_deref() {
            Some([0x70, ..]) => Outcome::Reset,
            Some(response) => Outcome::Response(response[1]),
            None => Outcome::Silence,
        })
    }
}

/// Sends the messages of one request with the page's `start` and `send`. The last must get 2.05.
fn send(link: &mut Link, all: &[Packet], support: Support, peer: &mut Peer) {
    let delivery = match all[0].header.get_type() {
        MessageType::Confirmable => Delivery::Confirmable,
        _ => Delivery::NonConfirmable,
    };
    let abbrev = client::abbreviation(adapter::options(&all[0]), OURS);
    let numbers = adapter::options(&all[0]).map(|(number, _)| number);
    let mut exchange = recipe::start(abbrev, support, delivery, numbers, peer);
    let outcomes = Vec::from_iter(all.iter().cloned().map(|message| {
        let layer = &mut Layer { link, message };
        finish(recipe::send(layer, &mut exchange, |it, outcome| peer.handle(it, outcome)))
    }));
    assert_eq!(outcomes.last(), Some(&Ok(Outcome::Response(0x45))));
}

/// `Send` is what an executor with several threads asks for.
fn finish<T>(future: impl Future<Output = T> + Send) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("the link answers at once"),
    }
}

fn fallback(abbreviate: Abbreviate) {
    use {MessageType::*, Reaction::*};
    for (reaction, kind, mut peer) in [
        (Expands, Confirmable, Peer::new()),
        (Refuses("4.02"), Confirmable, Peer::new()),
        (Refuses("4.04"), Confirmable, Peer::new().falling_back_on_not_found()),
        (Resets, NonConfirmable, Peer::new()),
        (IsSilent, NonConfirmable, Peer::new()),
    ] {
        let mut link = Link::to(reaction, abbreviate);
        for _ in 0..2 {
            let mut request = link.post("/own/path", b"x");
            request.header.set_type(kind);
            send(&mut link, &[request], Support::Likely, &mut peer);
        }
        assert_eq!(link.runs, vec![("own/path".into(), b"x".into()); 2]);
        if reaction == Expands {
            assert_eq!(link.forms(), [true, true]);
        } else {
            assert_eq!(link.forms(), [true, false, false]);
            assert_ne!(link.requests[0].get_token(), link.requests[1].get_token());
        }
    }
}

fn upload(abbreviate: Abbreviate) {
    let body: Vec<u8> = (0..2500).map(|at| (at % 250 + 1) as u8).collect();
    for (reaction, support) in [
        (Reaction::Refuses("4.02"), Support::Likely),
        (Reaction::Expands, Support::Likely),
        (Reaction::Expands, Support::Known),
    ] {
        let (mut link, mut blocks) = (Link::to(reaction, abbreviate), Vec::new());
        // Block1 with the numbers 0 to 2, of which the first two have more behind them.
        for (block, payload) in [0x0e, 0x1e, 0x26].into_iter().zip(body.chunks(1024)) {
            let mut request = link.post("/.well-known/est/sen", payload);
            request.add_option(27.into(), vec![block]);
            blocks.push(request);
        }
        send(&mut link, &blocks, support, &mut Peer::new());
        assert!(link.runs == [(".well-known/est/sen".into(), body.clone())]);
        assert_eq!(link.forms(), [support == Support::Known; 3]);
    }
}
