//! A fallback runs the request once, whatever brings it about.
//!
//! At libcoap, the first run of a POST creates the resource (2.01), and any other changes it (2.04).

use std::time::{Duration, Instant};

use coap_lite::MessageType;
use coap_path_abbrev::client::Delivery::{Confirmable, NonConfirmable};
use coap_path_abbrev::client::Peer;

use crate::client::{Client, Style, body_of, in_each_style, runs};
use crate::contents::{BODY, Contents, KNOWN, REFUSED, SHORT, Way};
use crate::peers::Server;
use crate::relay::{Relay, Sender};

#[test]
fn aiocoap_runs_each_post_once() {
    in_each_style(|style| {
        let server = Server::aiocoap();
        for delivery in [Confirmable, NonConfirmable] {
            let mut client = Client::new(server.address, delivery, style);
            for (path, traffic) in [
                (KNOWN, "abbreviated, 2.04"),
                (REFUSED, "abbreviated, 4.02, spelled out, 2.04"),
                (REFUSED, "spelled out, 2.04"),
            ] {
                client.expect(Contents::post(path), traffic);
                assert_eq!(runs(server.address, path), 1);
                assert_eq!(body_of(server.address, Contents::get(path)), BODY);
            }
        }
    });
}

#[test]
fn libcoaps_4_02_and_its_reset_bring_a_fallback() {
    in_each_style(|style| {
        for (delivery, refusal) in [(Confirmable, "4.02"), (NonConfirmable, "Reset")] {
            let server = Server::libcoap(" -d 1");
            let mut client = Client::new(server.address, delivery, style);
            let traffic = format!("abbreviated, {refusal}, spelled out, 2.01");
            client.expect(Contents::post(KNOWN), &traffic);
            assert_eq!(body_of(server.address, Contents::get(KNOWN)), BODY);
            client.expect(Contents::post(KNOWN), "spelled out, 2.04");
        }
    });
}

/// The stack would retransmit its first message after 4 s, when the link is up again.
#[test]
fn a_post_runs_once_after_an_outage_though_the_stack_retransmits_non_confirmable_messages() {
    let post_over_a_bad_link = |server: &Server, style, traffic| {
        let start = Instant::now();
        let is_up = move || start.elapsed() >= Duration::from_secs(2);
        let relay = Relay::to(server.address, move |_, _| is_up().then_some(Duration::ZERO));
        let mut client = Client::new(relay.address(), NonConfirmable, style);
        client.stack.retransmits_after = vec![Duration::from_secs(4)];
        client.expect(Contents::post(KNOWN), traffic);
        client.linger(Duration::from_secs(2));
        assert_eq!(client.traffic(), traffic);
    };
    in_each_style(|style| {
        let (aiocoap, libcoap) = (Server::aiocoap(), Server::libcoap(" -d 1"));
        post_over_a_bad_link(&aiocoap, style, "abbreviated, spelled out, 2.04");
        assert_eq!(runs(aiocoap.address, KNOWN), 1);
        post_over_a_bad_link(&libcoap, style, "abbreviated, spelled out, 2.01");
    });
}

/// The refusal arrives after 4 s, which is between the fallback on silence and its answer.
#[test]
fn a_late_refusal_is_not_the_answer_to_the_fallback() {
    in_each_style(|style| {
        for (server, traffic) in [
            (Server::aiocoap(), "abbreviated, spelled out, 4.02, 2.04"),
            (Server::libcoap(" -d 1"), "abbreviated, spelled out, Reset, 2.01"),
        ] {
            let mut delays = [0, 4, 0, 2].map(Duration::from_secs).into_iter();
            let relay = Relay::to(server.address, move |_, _| delays.next());
            Client::new(relay.address(), NonConfirmable, style)
                .expect(Contents::post(REFUSED), traffic);
        }
    });
}

/// The proxy acknowledges each request at once, and the client each response.
#[test]
fn the_separate_4_02_of_libcoaps_proxy_is_acknowledged_before_the_fallback() {
    in_each_style(|style| {
        for (server, code) in [(Server::aiocoap(), "2.04"), (Server::libcoap(" -d 1"), "2.01")] {
            let proxy = Server::libcoap(" -P ,proxy.invalid");
            // The first response comes after a retransmission would be due.
            let mut slow = None;
            let relay = Relay::to(proxy.address, move |sender, message| {
                let (kind, id) = (message.header.get_type(), message.header.message_id);
                let is_separate = sender == Sender::Server && kind == MessageType::Confirmable;
                if is_separate && slow.is_some_and(|slow| slow == id) {
                    return None;
                }
                let is_slow = is_separate && *slow.get_or_insert(id) == id;
                Some(Duration::from_millis(if is_slow { 2200 } else { 0 }))
            });
            let port = server.address.port().to_be_bytes();
            let post = Contents::post(REFUSED).with(3, "127.0.0.1").with(7, port).with(39, "coap");
            Client::new(relay.address(), Confirmable, style).expect(
                post,
                &format!("abbreviated, ACK, 4.02, ACK, spelled out, ACK, {code}, ACK"),
            );
        }
    });
}

#[test]
fn an_abbreviation_without_room_is_left_out() {
    let post = |is_async, capacity, traffic| {
        let server = Server::libcoap(" -d 1");
        let style = Style { is_async, way: Way::Rewrites { capacity } };
        let mut client = Client::new(server.address, Confirmable, style);
        client.expect(Contents::post(SHORT), traffic);
        client.peer.into_inner().unwrap()
    };
    for is_async in [false, true] {
        // Spelled out, the request has 17 bytes.
        post(is_async, 19, "abbreviated, 4.02, spelled out, 2.01");
        // The success says nothing of the option, so the `Peer` must not learn from it.
        assert_eq!(post(is_async, 18, "spelled out, 2.01"), Peer::new());
    }
}
