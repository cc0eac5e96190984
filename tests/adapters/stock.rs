//! Behind an adapter, a server answers as the stock stack does to the spelled-out request.

use std::collections::BTreeSet;
use std::{net::SocketAddr, time::Duration};

use coap::server::Listener;
use coap_handler_implementations::{
    HandlerBuilder, ReportingHandlerBuilder, SimpleRendered, new_dispatcher,
};
use coap_lite::{CoapRequest, MessageType, Packet};
use coap_path_abbrev::{Registry, adapters, segments};
use fastrand::Rng;

use crate::common::serve::respond;
use crate::handlers::ListOptions;
use crate::link::{End, link, perfect};
use crate::messages::{Options, options_of, request};
use crate::seeded::{COMMON, RARE, Request, borrowed};

/// Each as it is sent, and spelled out.
fn requests(more: Options<'_>) -> impl Iterator<Item = [Packet; 2]> {
    let (mut rng, pool) = (Rng::with_seed(16), [COMMON, RARE, more].concat());
    (0..3000).map(move |message_id| {
        let Request { code, options, spelled_out, payload } = Request::new(&mut rng, &pool);
        let kind = if rng.bool() { MessageType::Confirmable } else { MessageType::NonConfirmable };
        [options, spelled_out].map(|options| {
            let mut packet = request(&borrowed(&options));
            packet.header.set_type(kind);
            (packet.header.code, packet.header.message_id) = (code.into(), message_id);
            packet.payload.clone_from(&payload);
            packet
        })
    })
}

#[test]
fn coap_lite() {
    for [mut sent, spelled_out] in requests(&[]) {
        adapters::coap_lite::expand(&mut sent, Registry).unwrap();
        assert_eq!(sent, spelled_out);
    }
}

#[test]
fn coap_handler() {
    let tree = || {
        new_dispatcher()
            .at(segments!("/"), SimpleRendered("root"))
            .at(segments!("/.well-known/rd"), SimpleRendered("rd"))
            .with_wkc()
    };
    let mut ours = adapters::coap_handler::Expanding::new(tree(), Registry);
    let mut listing = adapters::coap_handler::Expanding::new(ListOptions, Registry);
    let (mut stock, mut codes) = (tree(), BTreeSet::new());
    for [sent, spelled_out] in requests(&[]) {
        let expected = respond(&mut stock, &spelled_out).unwrap();
        assert_eq!(respond(&mut ours, &sent).unwrap(), expected, "{sent:?}");
        assert_eq!(respond(&mut listing, &sent), respond(&mut ListOptions, &spelled_out));
        codes.insert(expected.header.get_code());
    }
    assert!(codes.len() >= 5, "{codes:?}");
}

#[tokio::test(start_paused = true)]
async fn coap_rs() {
    let start = |wrap: fn(End) -> Box<dyn Listener>| {
        let (client, server) = link(perfect(), perfect());
        let describe = |mut request: Box<CoapRequest<SocketAddr>>| async {
            let Packet { header, payload, .. } = &request.message;
            let seen = format!("{} {:?} {payload:?}", header.code, options_of(&request.message));
            request.response.as_mut().unwrap().message.payload = seen.into();
            request
        };
        tokio::spawn(coap::Server::from_listeners(vec![wrap(server)]).run(describe));
        client
    };
    let ours = start(|end| Box::new(adapters::coap::Expanding::new(end, Registry)));
    let (stock, mut codes) = (start(|end| Box::new(end)), BTreeSet::new());
    // The block cache and the observers carry state from one request to the next.
    let answers = async |end: &End, request: &[u8]| {
        end.put(request);
        let mut answers = Vec::new();
        while let Ok(answer) = tokio::time::timeout(Duration::from_millis(50), end.take()).await {
            answers.push(answer);
        }
        answers
    };
    // `SimpleRendered` panics at such small blocks.
    for [sent, spelled_out] in requests(&[(23, &[]), (23, &[0x10])]) {
        let [short, long] = [&sent, &spelled_out].map(|packet| packet.to_bytes().unwrap());
        let (found, expected) = tokio::join!(answers(&ours, &short), answers(&stock, &long));
        assert_eq!(found, expected, "{sent:?}");
        codes.extend(expected.iter().map(|answer| answer[1]));
    }
    assert!(codes.len() >= 3, "{codes:?}");

    // The deliberate difference: an empty payload, and version 2.
    for (malformed, ours_answers) in [(&b"\x40\x01\0\0\xff"[..], 1), (b"\x80\x01\0\0", 0)] {
        assert_eq!(answers(&stock, malformed).await[0][1], 0x45);
        assert_eq!(answers(&ours, malformed).await, vec![b"\x70\0\0\0"; ours_answers]);
    }
}
