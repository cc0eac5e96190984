//! The later messages of a request go out under its one `Exchange`, and so in one form.

use std::time::Duration;

use coap_lite::CoapOption::Block2;
use coap_path_abbrev::client::Delivery::{Confirmable, NonConfirmable};
use coap_path_abbrev::client::{Outcome, Support};
use coap_path_abbrev::rewrite::Error;

use crate::client::{Client, Style, in_each_style, runs};
use crate::contents::{BODY, Contents, KNOWN, REFUSED, SHORT, Way};
use crate::peers::Server;
use crate::relay::Relay;

/// Posts for an answer of three blocks, and returns as much of it as comes.
fn download(client: &mut Client, post: Contents) -> Vec<u8> {
    let first = post.with(15, "2500");
    let (mut exchange, mut body) = (client.start(&first), Vec::new());
    let later = [0x16, 0x26].map(|block| first.clone().with(Block2.into(), [block]));
    for message in [first].into_iter().chain(later) {
        if client.send(message, &mut exchange) == Ok(Outcome::Silence) {
            break;
        }
        body.extend(&client.stack.response.payload);
    }
    body
}

#[test]
fn later_blocks_keep_the_form() {
    in_each_style(|style| {
        let server = Server::aiocoap();
        for (path, traffic) in [
            (KNOWN, ["abbreviated, 2.04"; 3].join(", ")),
            (REFUSED, format!("abbreviated, 4.02{}", ", spelled out, 2.04".repeat(3))),
        ] {
            let mut client = Client::new(server.address, Confirmable, style);
            assert!(download(&mut client, Contents::post(path)) == BODY.repeat(625));
            assert_eq!((client.traffic(), runs(server.address, path)), (traffic, 1));
        }
    });
}

#[test]
fn a_lost_later_block_ends_the_request_without_a_fallback() {
    in_each_style(|style| {
        let server = Server::aiocoap();
        let relay = Relay::to(server.address, |_, message| {
            let is_later = message.get_first_option(Block2).is_some_and(|it| it[0] >= 16);
            (!is_later).then_some(Duration::ZERO)
        });
        let mut client = Client::new(relay.address(), NonConfirmable, style);
        download(&mut client, Contents::post(KNOWN));
        assert_eq!(client.traffic(), "abbreviated, 2.04, abbreviated");
        assert_eq!(runs(server.address, KNOWN), 1);
    });
}

/// With Block2, the request has 19 bytes if it is spelled out, and 21 if it is abbreviated.
#[test]
fn a_later_message_without_room_is_an_error_and_no_change_of_form() {
    let server = Server::libcoap("");
    for is_async in [false, true] {
        let style = Style { is_async, way: Way::Rewrites { capacity: 20 } };
        let mut client = Client::new(server.address, Confirmable, style);
        client.support = Support::Known;
        let mut exchange = client.start(&Contents::post(SHORT));
        client.send(Contents::post(SHORT), &mut exchange).unwrap();
        let later = client.send(Contents::post(SHORT).with(Block2.into(), [0x16]), &mut exchange);
        assert_eq!(later, Err(Error::BufferTooSmall { needed: 21 }));
        assert_eq!(client.traffic(), "abbreviated, 4.02");
    }
}
