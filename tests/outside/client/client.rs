//! The page's code on top of the tests' stack, driven in either way.

use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};
use std::{net::SocketAddr, pin::pin, sync::Mutex, thread};

use adopter::PolledStack;
use coap_lite::{MessageType, Packet};
use coap_path_abbrev::client::{Delivery, Exchange, Outcome, Peer, Support};
use coap_path_abbrev::{Path, rewrite::Error};

use crate::contents::{Contents, Way};
use crate::stack::Udp;

#[derive(Debug, Clone, Copy)]
pub struct Style {
    pub is_async: bool,
    pub way: Way,
}

/// Runs `test` for each way to drive the core and to write the path. They mostly wait, so at once.
pub fn in_each_style(test: impl Fn(Style) + Sync) {
    thread::scope(|scope| {
        for way in [Way::BuildsAgain, Way::Rewrites { capacity: 256 }] {
            for style in [false, true].map(|is_async| Style { is_async, way }) {
                let (named, test) = (thread::Builder::new().name(format!("{style:?}")), &test);
                named.spawn_scoped(scope, move || test(style)).unwrap();
            }
        }
    });
}

pub struct Client {
    pub stack: Udp,
    pub peer: Mutex<Peer>,
    pub support: Support,
    delivery: Delivery,
    is_async: bool,
}

impl Client {
    pub fn new(server: SocketAddr, delivery: Delivery, Style { is_async, way }: Style) -> Self {
        let kind = match delivery {
            Delivery::Confirmable => MessageType::Confirmable,
            _ => MessageType::NonConfirmable,
        };
        let (stack, peer) = (Udp::new(server, kind, way), Mutex::default());
        Self { stack, peer, support: Support::Likely, delivery, is_async }
    }

    pub fn start(&mut self, first: &Contents) -> Exchange {
        self.stack.traffic.clear();
        let (abbrev, numbers) = first.outline(self.stack.way);
        adopter::start(abbrev, self.support, self.delivery, numbers, &self.peer.lock().unwrap())
    }

    /// Sends one message of a request.
    pub fn send(&mut self, contents: Contents, exchange: &mut Exchange) -> Result<Outcome, Error> {
        if self.is_async {
            return self.send_async(contents, exchange, usize::MAX).unwrap();
        }
        self.stack.load(contents);
        self.stack.transmit(exchange)?;
        let start = Instant::now();
        loop {
            assert!(start.elapsed().as_secs() < 30, "it does not end: {}", self.traffic());
            let peer = self.peer.get_mut().unwrap();
            if let Some(outcome) = adopter::poll(&mut self.stack, exchange, peer)? {
                return Ok(outcome);
            }
        }
    }

    /// Drops the future if it has not ended after so many `polls`.
    pub fn send_async(
        &mut self,
        contents: Contents,
        exchange: &mut Exchange,
        polls: usize,
    ) -> Option<Result<Outcome, Error>> {
        fn for_any_thread<F: Send>(future: F) -> F {
            future
        }
        self.stack.load(contents);
        let handle = |it: &mut Exchange, outcome| self.peer.lock().unwrap().handle(it, outcome);
        let mut future = pin!(for_any_thread(adopter::send(&mut self.stack, exchange, handle)));
        (0..polls).find_map(|_| {
            match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(result) => Some(result),
                Poll::Pending => None,
            }
        })
    }

    /// Sends a request of one message. Asserts all that went to and fro, and the outcome.
    #[track_caller]
    pub fn expect(&mut self, contents: Contents, traffic: &str) {
        let mut exchange = self.start(&contents);
        let outcome = self.send(contents, &mut exchange).unwrap();
        let silence = if outcome == Outcome::Silence { ", silence" } else { "" };
        assert_eq!(self.traffic() + silence, traffic, "{:?}", self.delivery);
        if let Outcome::Response(code) = outcome {
            assert_eq!(code, self.stack.response.header.code.into());
        }
    }

    /// Goes on moving datagrams after a request has ended.
    pub fn linger(&mut self, time: Duration) {
        let start = Instant::now();
        while start.elapsed() < time {
            self.stack.take_outcome().unwrap();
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
        self.stack.traffic.iter().map(describe).collect::<Vec<String>>().join(", ")
    }
}

/// The body that a GET brings, with the path spelled out.
pub fn body_of(server: SocketAddr, get: Contents) -> Vec<u8> {
    let style = Style { is_async: false, way: Way::BuildsAgain };
    let mut witness = Client::new(server, Delivery::Confirmable, style);
    witness.support = Support::Unknown;
    let mut exchange = witness.start(&get);
    assert_eq!(witness.send(get, &mut exchange), Ok(Outcome::Response(0x45)));
    witness.stack.response.payload
}

/// How often aiocoap's store at `path` has run a POST since this was last asked.
pub fn runs(aiocoap: SocketAddr, path: Path) -> u32 {
    let count = body_of(aiocoap, Contents::get(path).with(15, "runs"));
    String::from_utf8(count).unwrap().parse().unwrap()
}
