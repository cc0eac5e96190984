//! The `coap-request` adapter on `embedded-nal-coap`.

use std::net::SocketAddr;

use coap_path_abbrev::adapters::coap_request::PathRequest;
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::{Path, path};
use edhoc::identity::Identity;
use edhoc::{describe, device, initiator, stack};

use crate::peers::Server;

/// Whether each request starts with option 13, behind its header and a token of two bytes.
fn abbreviated(sent: &stack::Sent) -> Vec<bool> {
    sent.borrow().iter().map(|datagram| datagram[6] >> 4 == 13).collect()
}

/// Two tentative GETs. Returns the second one's payload, and the form of each datagram.
fn get_twice(server: SocketAddr, path: Path) -> (String, Vec<bool>) {
    let run = stack::connect(server, async |stack, sent| {
        let (request, mut peer, mut text) = (PathRequest::new(1, path), Peer::new(), String::new());
        for _ in 0..2 {
            let response = request.fetch(stack, Support::Likely, &mut peer, |code, payload| {
                assert_eq!(code, 0x45);
                String::from_utf8_lossy(payload).into()
            });
            text = response.await.map_err(describe)?;
        }
        Ok((text, abbreviated(sent)))
    });
    run.unwrap()
}

#[test]
fn it_reaches_aiocoap_abbreviated() {
    let server = Server::aiocoap();
    let expected = ("hello from aiocoap".into(), vec![true, true]);
    assert_eq!(get_twice(server.address, path!("/.well-known/edhoc")), expected);
}

#[test]
fn it_falls_back_on_libcoap_and_remembers() {
    let server = Server::libcoap("");
    let (listing, forms) = get_twice(server.address, path!("/.well-known/core"));
    assert!(listing.contains("</time>"));
    assert_eq!(forms, [true, false, false]);
}

#[test]
fn a_handshake_with_stock_coapcore_needs_the_fallback_on_4_01() {
    let (client, server) = (Identity::generate(1), Identity::generate(2));
    let stock =
        stack::serve(move || device::stock_handler(device::config(server, client.credential)));
    let stock = stock.unwrap();
    let shake_hands = |mut peer: Peer| {
        stack::connect(stock, async |stack, sent| {
            let session = initiator::shake_hands(
                stack,
                Support::Likely,
                &mut peer,
                client,
                server.credential,
            );
            let response = session.await?.get(stack, device::SECRET).await?;
            Ok((response, abbreviated(sent)))
        })
    };
    assert_eq!(shake_hands(Peer::new()).unwrap_err().to_string(), "message 1 got 4.01");
    let (response, forms) = shake_hands(Peer::new().falling_back_on_unauthorized()).unwrap();
    assert_eq!((response, forms), ((0x45, "secret".into()), vec![true, false, false]));
}
