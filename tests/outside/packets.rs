//! The recipes of docs/adopting.md for packets. `native` is coap-lite with the option built in, and
//! `layered` is a stack on the published coap-lite.

mod layered {
    include!("layered.rs");
}

use std::task::{Context, Poll, Waker};
use std::{collections::HashMap, convert::Infallible, pin::pin, sync::Mutex};

use coap_lite::{BlockHandler, CoapRequest, CoapResponse, MessageType, Packet};
use coap_message::{MessageOption, ReadableMessage};
use coap_path_abbrev::{Abbrev, server};
use native::{Peer, Support, Table, table};

const OURS: Table = table![Registry, 9000 => "/own/path"];

fn main() {
    servers();
    a_response_is_left_alone();
    a_proxy_uri_is_joined_in_a_buffer();
    for client in [native_client as Client, layered_client] {
        fallback(client);
        upload(client);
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
    blocks: BlockHandler<()>,
    answers: HashMap<u16, Option<Vec<u8>>>,
    requests: Vec<Packet>,
    /// The path and the body of each request that was served.
    runs: Vec<(String, Vec<u8>)>,
    serial: u16,
}

impl Link {
    fn to(reaction: Reaction) -> Self {
        let (blocks, answers) = (BlockHandler::new(Default::default()), HashMap::new());
        Self { reaction, blocks, answers, requests: vec![], runs: vec![], serial: 0 }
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

/// Sends the messages of one transfer with the page's `start` and `send`, and returns the code of
/// the last answer.
type Client = fn(&mut Link, &[Packet], Support, &Mutex<Peer>) -> String;

macro_rules! client {
    ($name:ident, $stack:ident, $packet:ty) => {
        impl $stack::MessageLayer for Link {
            type Error = Infallible;

            fn new_message_id(&mut self) -> u16 {
                self.next_serial()
            }

            fn new_token(&mut self) -> [u8; 4] {
                u32::from(self.next_serial()).to_be_bytes()
            }

            async fn transmit(&mut self, message: $packet) -> Result<Option<$packet>, Infallible> {
                let answer = self.deliver(&message.to_bytes().unwrap());
                Ok(answer.map(|bytes| <$packet>::from_bytes(&bytes).unwrap()))
            }
        }

        fn $name(link: &mut Link, all: &[Packet], support: Support, peer: &Mutex<Peer>) -> String {
            let convert = |it: &Packet| <$packet>::from_bytes(&it.to_bytes().unwrap()).unwrap();
            let mut exchange = $stack::start(&convert(&all[0]), OURS, support, peer);
            let mut code = String::new();
            for mut message in all.iter().map(convert) {
                let answer = finish($stack::send(link, &mut message, OURS, &mut exchange, peer));
                code = answer.unwrap().unwrap().header.get_code();
            }
            code
        }
    };
}

client!(native_client, native, native::Packet);
client!(layered_client, layered, Packet);

/// `Send` is what an executor with several threads asks for.
fn finish<T>(future: impl Future<Output = T> + Send) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("the link answers at once"),
    }
}

fn fallback(send: Client) {
    use {MessageType::*, Reaction::*};
    for (reaction, kind, peer) in [
        (Expands, Confirmable, Peer::new()),
        (Refuses("4.02"), Confirmable, Peer::new()),
        (Refuses("4.04"), Confirmable, Peer::new().falling_back_on_not_found()),
        (Resets, NonConfirmable, Peer::new()),
        (IsSilent, NonConfirmable, Peer::new()),
    ] {
        let (mut link, peer) = (Link::to(reaction), Mutex::new(peer));
        for _ in 0..2 {
            let mut request = link.post("/own/path", b"x");
            request.header.set_type(kind);
            assert_eq!(send(&mut link, &[request], Support::Likely, &peer), "2.05");
        }
        assert_eq!(link.runs, vec![("own/path".into(), b"x".into()); 2]);
        if reaction == Expands {
            assert_eq!(link.forms(), [true, true]);
        } else {
            assert_eq!(link.forms(), [true, false, false]);
            assert_ne!(link.requests[0].get_token(), link.requests[1].get_token());
        }
    }

    // An observation and its cancellation.
    let mut link = Link::to(Refuses("4.02"));
    let [register, cancel] = [vec![], vec![1]].map(|action| {
        let mut observe = link.post("/own/path", b"");
        observe.add_option(6.into(), action);
        observe
    });
    assert_eq!(send(&mut link, &[register, cancel], Support::Likely, &Mutex::default()), "2.05");
    assert!(link.requests.iter().map(Packet::get_token).eq([b"mine"; 3]));
    assert_eq!(link.forms(), [true, false, false]);
}

fn upload(send: Client) {
    let body: Vec<u8> = (0..2500).map(|at| (at % 250 + 1) as u8).collect();
    for (reaction, support) in [
        (Reaction::Refuses("4.02"), Support::Likely),
        (Reaction::Expands, Support::Likely),
        (Reaction::Expands, Support::Known),
    ] {
        let (mut link, mut blocks) = (Link::to(reaction), Vec::new());
        // Block1 with the numbers 0 to 2, of which the first two have more behind them.
        for (block, payload) in [0x0e, 0x1e, 0x26].into_iter().zip(body.chunks(1024)) {
            let mut request = link.post("/.well-known/est/sen", payload);
            request.add_option(27.into(), vec![block]);
            blocks.push(request);
        }
        assert_eq!(send(&mut link, &blocks, support, &Mutex::default()), "2.05");
        assert!(link.runs == [(".well-known/est/sen".into(), body.clone())]);
        assert_eq!(link.forms(), [support == Support::Known; 3]);
    }
}
