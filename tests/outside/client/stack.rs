//! A stack that makes each `Outcome` as the page's comment says. It knows no rule of the option.

use std::net::{SocketAddr, UdpSocket};
use std::task::Poll;
use std::time::{Duration, Instant};
use std::{collections::HashSet, future};

use adopter::{AsyncStack, PolledStack, Stack};
use coap_lite::{MessageType, Packet};
use coap_path_abbrev::client::{Exchange, Outcome};
use coap_path_abbrev::rewrite::Error;

use crate::contents::{Contents, KNOWN, Way, rewritten};

pub struct Udp {
    pub way: Way,
    pub kind: MessageType,
    /// When each copy of a message is due, counted from the first.
    pub retransmits_after: Vec<Duration>,
    /// How long after the last copy it reports silence.
    pub patience: Duration,
    /// Without this, it matches a piggybacked response by its token alone.
    pub compares_ids: bool,
    pub response: Packet,
    /// What it has sent and received.
    pub traffic: Vec<Packet>,
    socket: UdpSocket,
    contents: Contents,
    /// The message as it went out last. A stack that holds only the bytes rewrites this one.
    kept: Option<Packet>,
    id: u16,
    token: u16,
    last_copy: Instant,
    retransmissions: Vec<(Instant, Packet)>,
    seen_ids: HashSet<u16>,
}

impl Udp {
    pub fn new(server: SocketAddr, kind: MessageType, way: Way) -> Self {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.connect(server).unwrap();
        socket.set_read_timeout(Some(Duration::from_millis(10))).unwrap();
        let seconds = if kind == MessageType::Confirmable { &[2, 6][..] } else { &[] };
        Self {
            way,
            kind,
            retransmits_after: seconds.iter().copied().map(Duration::from_secs).collect(),
            patience: Duration::from_secs(3),
            compares_ids: true,
            response: Packet::new(),
            traffic: Vec::new(),
            socket,
            contents: Contents::get(KNOWN),
            kept: None,
            id: 0,
            token: 0,
            last_copy: Instant::now(),
            retransmissions: Vec::new(),
            seen_ids: HashSet::new(),
        }
    }

    /// Makes `contents` the next message.
    pub fn load(&mut self, contents: Contents) {
        (self.contents, self.kept) = (contents, None);
        (self.id, self.token) = (self.id + 1, self.token + 1);
        self.retransmissions.clear();
    }

    fn send(&mut self, message: Packet) {
        assert!(self.traffic.len() < 50, "the request does not end");
        self.socket.send(&message.to_bytes().unwrap()).unwrap();
        self.traffic.push(message);
    }

    fn receive(&mut self) -> Option<Packet> {
        let mut buf = [0; 1500];
        let len = self.socket.recv(&mut buf).ok()?;
        let message = Packet::from_bytes(&buf[..len]).unwrap();
        self.traffic.push(message.clone());
        if message.header.get_type() == MessageType::Confirmable {
            self.send(Packet::from_bytes(&[0x60, 0, buf[2], buf[3]]).unwrap());
        }
        Some(message)
    }

    fn outcome_of(&mut self, message: Packet) -> Option<Outcome> {
        let (id, code) = (message.header.message_id, message.header.code.into());
        let has_token = message.get_token() == self.token.to_be_bytes();
        let outcome = match message.header.get_type() {
            MessageType::Reset if id == self.id => Some(Outcome::Reset),
            MessageType::Acknowledgement if id == self.id && code == 0 => None,
            MessageType::Acknowledgement if has_token && (id == self.id || !self.compares_ids) => {
                Some(Outcome::Response(code))
            }
            MessageType::Confirmable | MessageType::NonConfirmable
                if has_token && self.seen_ids.insert(id) =>
            {
                Some(Outcome::Response(code))
            }
            _ => return None,
        };
        self.retransmissions.retain(|(_, copy)| copy.header.message_id != self.id);
        self.response = message;
        outcome
    }
}

impl Stack for Udp {
    type Error = Error;

    fn stop_retransmitting(&mut self) {
        self.retransmissions.retain(|(_, copy)| copy.header.message_id != self.id);
    }

    fn renew_message_id(&mut self) {
        self.id += 1;
    }

    fn renew_token(&mut self) {
        self.token += 1;
    }
}

impl PolledStack for Udp {
    fn transmit(&mut self, exchange: &mut Exchange) -> Result<(), Error> {
        let mut head = self.kept.clone().unwrap_or_default();
        head.header.set_type(self.kind);
        head.header.message_id = self.id;
        head.set_token(self.token.to_be_bytes().into());
        let message = match self.way {
            Way::BuildsAgain => self.contents.built_again(head, exchange),
            Way::Rewrites { capacity } => {
                let old =
                    if self.kept.is_some() { head } else { self.contents.built_spelled_out(head) };
                let new = rewritten(&old, capacity, exchange, self.traffic.is_empty())?;
                self.kept.insert(new).clone()
            }
        };
        self.last_copy = Instant::now();
        let copies =
            self.retransmits_after.iter().map(|&it| (self.last_copy + it, message.clone()));
        self.retransmissions.extend(copies);
        self.send(message);
        Ok(())
    }

    fn take_outcome(&mut self) -> Result<Option<Outcome>, Error> {
        while let Some(at) = self.retransmissions.iter().position(|it| it.0 <= Instant::now()) {
            let (_, copy) = self.retransmissions.remove(at);
            self.last_copy = Instant::now();
            self.send(copy);
        }
        if let Some(message) = self.receive() {
            return Ok(self.outcome_of(message));
        }
        // Only a confirmable message waits for all its copies.
        let is_retrying = self.kind == MessageType::Confirmable && !self.retransmissions.is_empty();
        Ok((!is_retrying && self.last_copy.elapsed() >= self.patience).then_some(Outcome::Silence))
    }
}

impl AsyncStack for Udp {
    async fn transmit(&mut self, exchange: &mut Exchange) -> Result<Outcome, Error> {
        // As a socket that is not ready to send.
        pause().await;
        PolledStack::transmit(self, exchange)?;
        loop {
            pause().await;
            if let Some(outcome) = self.take_outcome()? {
                return Ok(outcome);
            }
        }
    }
}

async fn pause() {
    let mut has_paused = false;
    future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}
