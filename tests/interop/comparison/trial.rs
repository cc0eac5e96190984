//! One client's go at one store, and what went wrong in it.

use std::collections::BTreeSet;
use std::{io, net::SocketAddr, time::Duration};

use coap::{UdpCoAPClient, request::RequestBuilder};
use coap_lite::RequestType::{self, Get, Put};
use coap_lite::{CoapRequest, Packet};
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::{Table, adapters, table};

use super::store::Store;
use crate::tap::Tap;

pub const KNOWN: &str = "/.well-known/est/crts";
/// No server knows its value.
pub const REFUSED: &str = "/.well-known/est/own";
const TABLE: Table = table![Registry, 9000 => "/.well-known/est/own"];

pub const PATIENCE: Duration = Duration::from_secs(1);

pub type Request = CoapRequest<SocketAddr>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Client {
    Stock,
    Send,
}

impl Client {
    pub async fn ask(
        self,
        client: &UdpCoAPClient,
        request: Request,
        peer: &mut Peer,
    ) -> io::Result<Packet> {
        match self {
            Self::Stock => Ok(client.send(request).await?.message),
            Self::Send => send(client, request, peer).await,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    NoResponse,
    WrongBody,
    NotStored,
    RanAgain,
    NotOneObserver,
    NoNotification,
    CancellationUnanswered,
    ObserverStays,
}

/// What all requests of a trial have in common.
#[derive(Debug, Clone, Copy)]
pub struct Manner {
    pub path: &'static str,
    pub token: &'static [u8],
    pub is_confirmable: bool,
}

impl Manner {
    pub fn request(self, method: RequestType) -> RequestBuilder<'static> {
        RequestBuilder::new(self.path, method)
            .token(Some(self.token.into()))
            .confirmable(self.is_confirmable)
    }
}

pub struct Trial<'a> {
    pub store: &'a Store,
    pub manner: Manner,
    pub who: Client,
    pub tap: Tap,
    pub client: UdpCoAPClient,
    pub faults: BTreeSet<Fault>,
    peer: Peer,
}

impl<'a> Trial<'a> {
    pub async fn new(store: &'a Store, manner: Manner, who: Client) -> Self {
        let tap = Tap::to(store.address);
        let mut client = tap.client().await;
        // Nothing is lost on loopback, so silence is final.
        client.set_transport_retries(1);
        client.set_receive_timeout(PATIENCE);
        Self { store, manner, who, tap, client, faults: BTreeSet::new(), peer: Peer::new() }
    }

    pub async fn ask(&mut self, request: Request) -> io::Result<Packet> {
        self.who.ask(&self.client, request, &mut self.peer).await
    }

    pub fn note(&mut self, fault: Fault, is_present: bool) {
        self.faults.extend(is_present.then_some(fault));
    }

    /// Notes `missing` unless `result` is a success. A success must have the `expected` body.
    pub fn expect(&mut self, result: io::Result<Packet>, expected: &[u8], missing: Fault) {
        let success = result.ok().filter(|it| it.header.get_code().starts_with("2."));
        self.note(missing, success.is_none());
        self.note(Fault::WrongBody, success.is_some_and(|it| it.payload != expected));
    }

    /// Stores a new body through another client, and returns it.
    pub async fn change_body(&self, len: usize) -> Vec<u8> {
        let body = new_body(len);
        // The stock client reports an error if the server echoes no Block1, but the body arrives.
        let _ = self.aside(Put, "0", body.clone()).await;
        assert!(self.stored_body().await == body, "{:?} took no body", self.store.stack);
        body
    }

    pub async fn stored_body(&self) -> Vec<u8> {
        self.aside(Get, "", Vec::new()).await.unwrap()
    }

    /// How often the handler has run for a PUT since the last call, if the store counts that.
    pub async fn take_runs(&self) -> Option<u32> {
        self.store.stack.has_our_handler().then_some(())?;
        let runs = self.aside(Get, "runs", Vec::new()).await.unwrap();
        Some(String::from_utf8(runs).unwrap().parse().unwrap())
    }

    async fn aside(&self, method: RequestType, query: &str, body: Vec<u8>) -> io::Result<Vec<u8>> {
        let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", self.store.address);
        let manner = Manner { token: b"aside", is_confirmable: true, ..self.manner };
        let queries = if query.is_empty() { Vec::new() } else { vec![query.into()] };
        let request = manner.request(method).queries(queries).data(Some(body)).build();
        Ok(client.await?.send(request).await?.message.payload)
    }
}

pub async fn send(client: &UdpCoAPClient, request: Request, peer: &mut Peer) -> io::Result<Packet> {
    Ok(adapters::coap::send(client, request, TABLE, Support::Likely, peer).await?.message)
}

/// Unlike any other, so that an earlier body never passes for it.
pub fn new_body(len: usize) -> Vec<u8> {
    (0..len).map(|_| fastrand::u8(1..)).collect()
}
