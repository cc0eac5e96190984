//! What a received message means for the request.

use std::time::Duration;

use adopter::{Message, Stack};
use coap_lite::MessageType;
use coap_path_abbrev::client::Delivery::{Confirmable, NonConfirmable};
use coap_path_abbrev::client::{Outcome, Peer};

use crate::contents::{Contents, KNOWN, REFUSED, TIME};
use crate::peers::Server;
use crate::relay::{Relay, Sender};
use crate::stack::{Client, runs};

/// The first response comes after a retransmission would be due.
#[test]
fn an_empty_acknowledgement_from_libcoaps_proxy_only_ends_the_retransmissions() {
    let (proxy, server) = (Server::libcoap(" -P ,proxy.invalid"), Server::libcoap(" -d 1"));
    let mut slow = None;
    let relay = Relay::to(proxy.address, move |sender, message| {
        let id = message.header.message_id;
        let is_separate =
            sender == Sender::Server && message.header.get_type() == MessageType::Confirmable;
        let is_slow = is_separate && *slow.get_or_insert(id) == id;
        Some(Duration::from_millis(if is_slow { 2500 } else { 0 }))
    });
    let port = server.address.port().to_be_bytes();
    let post = Contents::post(KNOWN).with(3, "127.0.0.1").with(7, port).with(39, "coap");
    Client::new(relay.address(), Confirmable)
        .expect(post, "abbreviated, ACK, 4.02, spelled out, ACK, 2.01");
}

/// With a round trip of 2.3 s, each message is retransmitted once. All have the same token.
#[test]
fn a_second_4_02_is_not_the_answer_to_an_observations_fallback() {
    let server = Server::libcoap("");
    let relay = Relay::to(server.address, |_, _| Some(Duration::from_millis(1150)));
    let mut client = Client::new(relay.address(), Confirmable);
    assert_eq!(client.run(Contents::get(TIME).with(6, [])), Ok(Outcome::Response(0x45)));
    assert_eq!(client.traffic().matches("4.02").count(), 2);
    assert_eq!(client.token_changes(), [false; 3]);
}

/// aiocoap answers a message ID that it knows from memory, as a device finds after a restart.
#[test]
fn a_piggybacked_response_with_another_token_is_ignored() {
    let server = Server::aiocoap();
    let mut client = Client::new(server.address, Confirmable);
    client.expect(Contents::post(KNOWN), "abbreviated, 2.04");
    (client.last_id, client.first_wait, client.clock_rate) = (0, None, 30);
    client.expect(Contents::post(KNOWN), "abbreviated, 2.04, silence");
    assert_eq!(runs(server.address, KNOWN), 1);
}

/// The refusal arrives after 4 s, which is between the fallback on silence and its answer.
#[test]
fn a_late_refusal_is_not_the_answer_to_the_fallback() {
    for (server, traffic) in [
        (Server::aiocoap(), "abbreviated, spelled out, 4.02, 2.04"),
        (Server::libcoap(" -d 1"), "abbreviated, spelled out, Reset, 2.01"),
    ] {
        let mut delays = [0, 4, 0, 2].map(Duration::from_secs).into_iter();
        let relay = Relay::to(server.address, move |_, _| delays.next());
        Client::new(relay.address(), NonConfirmable).expect(Contents::post(REFUSED), traffic);
    }
}

#[test]
fn a_request_under_the_same_token_is_no_outcome_and_neither_is_a_second_response() {
    let server = Server::libcoap("");
    let mut client = Client::new(server.address, Confirmable);
    let mut request = client.start(Contents::get(KNOWN));
    request.send(&mut client).unwrap();
    let outcomes = [0, 1, 0xa3, 0x82].map(|code| {
        let message = Message::ConfirmableOrNot { code, token: client.token() };
        request.poll(Some(message), &mut client, &mut Peer::new()).unwrap()
    });
    assert_eq!(outcomes, [None, None, Some(Outcome::Response(0xa3)), None]);
    assert_eq!(client.traffic(), "abbreviated");
}
