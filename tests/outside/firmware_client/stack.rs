//! A stack that moves datagrams and keeps time. Only the recipe decides what a message means.

use std::net::{SocketAddr, UdpSocket};
use std::time::{Duration, Instant};
use std::{collections::HashSet, mem};

use adopter::{Message, Request, Stack};
use coap_lite::{CoapOption, MessageType, Packet};
use coap_path_abbrev::client::{Delivery, Outcome, Peer};
use coap_path_abbrev::{Path, option, rewrite};

use crate::contents::{Contents, KNOWN, Way};

pub const ECHO: u16 = 252;
const RETRANSMISSIONS: u32 = 4;

pub struct Client {
    pub way: Way,
    pub peer: Peer,
    /// The wait before the first retransmission, if there are any.
    pub first_wait: Option<Duration>,
    /// How many seconds pass on its clock in a real one.
    pub clock_rate: u32,
    pub renews_token_for_follow_ups: bool,
    pub last_id: u16,
    /// The payloads of the last request's responses, joined.
    pub body: Vec<u8>,
    delivery: Delivery,
    socket: UdpSocket,
    contents: Contents,
    token: u16,
    transmitted: Instant,
    retransmissions: Vec<(Instant, Packet)>,
    seen_ids: HashSet<u16>,
    received: Packet,
    traffic: Vec<Packet>,
}

impl Client {
    pub fn new(server: SocketAddr, delivery: Delivery) -> Self {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.connect(server).unwrap();
        socket.set_read_timeout(Some(Duration::from_millis(10))).unwrap();
        Self {
            way: Way::BuildsAgain,
            peer: Peer::new(),
            first_wait: (delivery == Delivery::Confirmable).then_some(Duration::from_secs(2)),
            clock_rate: 1,
            renews_token_for_follow_ups: false,
            last_id: 0,
            body: Vec::new(),
            delivery,
            socket,
            contents: Contents::get(KNOWN),
            token: 0,
            transmitted: Instant::now(),
            retransmissions: Vec::new(),
            seen_ids: HashSet::new(),
            received: Packet::new(),
            traffic: Vec::new(),
        }
    }

    pub fn start(&mut self, contents: Contents) -> Request {
        self.renew_token();
        (self.contents, self.body, self.traffic) = (contents, Vec::new(), Vec::new());
        self.contents.start(self.way, self.delivery, &self.peer)
    }

    pub fn run(&mut self, contents: Contents) -> Result<Outcome, rewrite::Error> {
        let (mut request, mut peer) = (self.start(contents), mem::take(&mut self.peer));
        let outcome = request.run(self, &mut peer);
        self.peer = peer;
        outcome
    }

    /// Asserts all that was sent and received, and that the last of it is the outcome.
    #[track_caller]
    pub fn expect(&mut self, contents: Contents, traffic: &str) {
        let outcome = self.run(contents).unwrap();
        let silence = if outcome == Outcome::Silence { ", silence" } else { "" };
        assert_eq!(self.traffic() + silence, traffic, "{:?}, {:?}", self.way, self.delivery);
        if let Outcome::Response(code) = outcome {
            assert_eq!(code, self.received.header.code.into());
        }
    }

    /// Goes on moving datagrams after a request has ended.
    pub fn linger(&mut self, time: Duration) {
        let start = Instant::now();
        while start.elapsed() < time {
            self.receive().unwrap();
        }
    }

    /// The form of each request and the code of each answer, since the last `start`.
    pub fn traffic(&self) -> String {
        let describe = |message: &Packet| match message.header.code.into() {
            0 if message.header.get_type() == MessageType::Reset => "Reset".into(),
            0 => "ACK".into(),
            1..32 if message.get_first_option(13.into()).is_some() => "abbreviated".into(),
            1..32 => "spelled out".into(),
            _ => message.header.get_code(),
        };
        self.traffic.iter().map(describe).collect::<Vec<String>>().join(", ")
    }

    /// For each request since the last `start` but the first, whether its token is a new one.
    pub fn token_changes(&self) -> Vec<bool> {
        let requests = self.traffic.iter().filter(|it| matches!(it.header.code.into(), 1..32));
        let tokens: Vec<_> = requests.map(Packet::get_token).collect();
        tokens.windows(2).map(|pair| pair[0] != pair[1]).collect()
    }

    fn send(&mut self, message: Packet) {
        self.socket.send(&message.to_bytes().unwrap()).unwrap();
        self.traffic.push(message);
    }
}

/// How often aiocoap's store at `path` has run a POST since this was last asked.
pub fn runs(aiocoap: SocketAddr, path: Path) -> u32 {
    let mut witness = Client::new(aiocoap, Delivery::Confirmable);
    witness.run(Contents::get(path).with(15, "runs")).unwrap();
    String::from_utf8(witness.body).unwrap().parse().unwrap()
}

impl Stack for Client {
    type Token = Vec<u8>;
    type Error = rewrite::Error;

    fn transmit(&mut self, request: &mut Request) -> Result<u16, Self::Error> {
        assert!(self.traffic.len() < 50, "the request does not end: {}", self.traffic());
        let mut head = Packet::new();
        if self.delivery == Delivery::NonConfirmable {
            head.header.set_type(MessageType::NonConfirmable);
        }
        self.last_id += 1;
        head.header.message_id = self.last_id;
        head.set_token(self.token());
        let message = self.contents.message(head, self.way, request)?;

        self.transmitted = Instant::now();
        if let Some(wait) = self.first_wait {
            let due = |count| self.transmitted + wait * (2u32.pow(count) - 1) / self.clock_rate;
            self.retransmissions.extend((1..=RETRANSMISSIONS).map(|it| (due(it), message.clone())));
        }
        self.send(message);
        Ok(self.last_id)
    }

    fn stop_retransmitting(&mut self, id: u16) {
        self.retransmissions.retain(|(_, message)| message.header.message_id != id);
    }

    fn seconds_since_transmit(&self) -> u32 {
        (self.transmitted.elapsed() * self.clock_rate).as_secs().try_into().unwrap()
    }

    fn token(&self) -> Vec<u8> {
        self.token.to_be_bytes().into()
    }

    fn renew_token(&mut self) {
        self.token += 1;
    }

    fn receive(&mut self) -> Result<Option<Message<Vec<u8>>>, Self::Error> {
        assert!(self.transmitted.elapsed().as_secs() < 10, "it does not end: {}", self.traffic());
        while let Some(at) = self.retransmissions.iter().position(|it| it.0 <= Instant::now()) {
            let (_, message) = self.retransmissions.remove(at);
            self.send(message);
        }
        let mut buf = [0; 1500];
        let Ok(len) = self.socket.recv(&mut buf) else { return Ok(None) };
        let packet = Packet::from_bytes(&buf[..len]).unwrap();
        let (kind, id) = (packet.header.get_type(), packet.header.message_id);
        let (code, token) = (packet.header.code.into(), packet.get_token().into());
        if kind == MessageType::Confirmable {
            self.socket.send(&[0x60, 0, buf[2], buf[3]]).unwrap();
        }
        let message = match kind {
            MessageType::Acknowledgement => Message::Acknowledgement { id, code, token },
            MessageType::Reset => Message::Reset { id },
            _ if self.seen_ids.insert(id) => Message::ConfirmableOrNot { code, token },
            _ => return Ok(None),
        };
        self.traffic.push(packet.clone());
        self.received = packet;
        Ok(Some(message))
    }

    fn prepare_follow_up(&mut self) -> bool {
        self.body.extend(&self.received.payload);
        let block = self.received.get_first_option(CoapOption::Block2);
        let (number, value) = match block.and_then(|value| option::decode(value)) {
            Some(block) if block & 8 != 0 => (23, option::encode(block + 8).as_bytes().to_vec()),
            _ => match self.received.get_first_option(ECHO.into()) {
                Some(echo) => (ECHO, echo.clone()),
                None => return false,
            },
        };
        self.contents = self.contents.clone().with(number, value);
        if self.renews_token_for_follow_ups {
            self.renew_token();
        }
        true
    }
}
