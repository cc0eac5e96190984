//! Requests that have no safe fallback, and so abbreviate only where support is known.

use std::time::Duration;

use coap_lite::CoapOption::{Block1, Observe};
use coap_path_abbrev::client::Delivery::{Confirmable, Multicast};
use coap_path_abbrev::client::{Outcome, Support};

use crate::client::{Client, body_of, in_each_style, runs};
use crate::contents::{Contents, KNOWN, REFUSED, TIME};
use crate::peers::Server;
use crate::relay::Relay;

/// The relay stands for the group, so that the request stays on loopback.
#[test]
fn a_multicast_request_is_spelled_out() {
    in_each_style(|style| {
        for (server, path) in [(Server::aiocoap(), KNOWN), (Server::libcoap(""), TIME)] {
            let group = Relay::to(server.address, |_, _| Some(Duration::ZERO));
            Client::new(group.address(), Multicast, style)
                .expect(Contents::get(path), "spelled out, 2.05");
        }
    });
}

/// With a round trip of 2.3 s the request is retransmitted, so a refusal would come twice.
#[test]
fn an_observation_starts_though_the_stack_matches_by_token_alone() {
    in_each_style(|style| {
        for (server, path) in [(Server::aiocoap(), REFUSED), (Server::libcoap(""), TIME)] {
            let relay = Relay::to(server.address, |_, _| Some(Duration::from_millis(1150)));
            let mut client = Client::new(relay.address(), Confirmable, style);
            client.stack.compares_ids = false;
            client.expect(Contents::get(path).with(6, []), "spelled out, spelled out, 2.05");
            assert!(client.stack.response.get_first_option(Observe).is_some());
        }
    });
}

#[test]
fn an_observation_is_abbreviated_only_where_support_is_known() {
    let server = Server::aiocoap();
    in_each_style(|style| {
        for (support, traffic) in [
            (Support::KnownForOtherValues, "spelled out, 2.05"),
            (Support::Known, "abbreviated, 2.05"),
        ] {
            let mut client = Client::new(server.address, Confirmable, style);
            client.support = support;
            client.expect(Contents::get(KNOWN).with(6, []), traffic);
        }
    });
}

/// The link loses whatever has a payload of more than 16 bytes (RFC 7959, section 2.5).
#[test]
fn a_request_that_is_sent_again_in_blocks_after_silence_is_a_new_transfer() {
    const LONG: &[u8] = b"a body of forty bytes, in three blocks..";
    let upload = |server: &Server, style, last_code| {
        let relay =
            Relay::to(server.address, |_, it| (it.payload.len() <= 16).then_some(Duration::ZERO));
        let mut client = Client::new(relay.address(), Confirmable, style);
        client.stack.retransmits_after.clear();
        let post = |body| {
            let mut post = Contents::post(REFUSED);
            post.body = body;
            post
        };
        client.expect(post(LONG), "abbreviated, silence");

        let blocks = [0x08, 0x18, 0x20].into_iter().zip(LONG.chunks(16));
        let blocks =
            Vec::from_iter(blocks.map(|(block, it)| post(it).with(Block1.into(), [block])));
        let mut exchange = client.start(&blocks[0]);
        for block in blocks {
            assert!(matches!(client.send(block, &mut exchange), Ok(Outcome::Response(_))));
        }
        let traffic = "spelled out, 2.31, ".repeat(2) + "spelled out, " + last_code;
        assert_eq!(client.traffic(), traffic);
        assert_eq!(body_of(server.address, Contents::get(REFUSED)), LONG);
    };
    in_each_style(|style| {
        let (aiocoap, libcoap) = (Server::aiocoap(), Server::libcoap(" -d 1"));
        upload(&aiocoap, style, "2.04");
        assert_eq!(runs(aiocoap.address, REFUSED), 1);
        upload(&libcoap, style, "2.01");
    });
}
