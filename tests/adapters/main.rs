//! The adapters, each in its own stack.

#[path = "../support/cases.rs"]
mod cases;
#[path = "../../examples/common/mod.rs"]
mod common;
#[path = "../edhoc/src/identity.rs"]
mod identity;
#[path = "../support/messages.rs"]
mod messages;
#[path = "../support/relay.rs"]
mod relay;
#[path = "../support/seeded.rs"]
mod seeded;
#[path = "../support/servers.rs"]
mod servers;
#[expect(dead_code, reason = "only `tests/interop` needs a plain client")]
#[path = "../support/tap.rs"]
mod tap;

mod abbreviating;
mod block_server;
mod blocks;
mod cancellation;
mod clients;
mod full_server;
mod handlers;
mod limits;
mod link;
mod lossy;
mod repeats;
mod routers;
mod server_transfers;
mod stock;
mod stock_client;
mod timing;
mod tokens;

use coap::router::{Router, get};
use coap_lite::{MessageType, Packet};
use coap_path_abbrev::adapters::coap_lite::{abbreviate, expand, refuse};
use coap_path_abbrev::{Registry, datagram::Payload};
use common::udp;
use messages::{options_of, request};

#[test]
fn every_adapter_gives_every_case_its_result() {
    for (name, address) in servers::all_adapters() {
        for (kind, reply_kind) in [
            (MessageType::Confirmable, MessageType::Acknowledgement),
            (MessageType::NonConfirmable, MessageType::NonConfirmable),
        ] {
            for &(options, expected) in cases::CASES {
                let mut packet = request(options);
                packet.header.set_type(kind);
                let reply =
                    udp::exchange(&udp::connect(address).unwrap(), &packet).unwrap().unwrap();
                assert_eq!(reply.header.get_type(), reply_kind);
                assert_eq!(
                    reply.header.get_code(),
                    expected.map_or("4.02", |_| "2.05"),
                    "{name} {options:?}"
                );
                assert!(
                    expected.is_err() || expected.unwrap().as_bytes() == reply.payload,
                    "{name} {options:?}"
                );
            }
        }
    }
}

#[test]
fn coap_lite_packets_go_both_ways_unless_they_are_responses() {
    let long = request(&[(11, b".well-known"), (11, b"rd"), (12, &[40])]);
    let mut packet = long.clone();
    abbreviate(&mut packet, Registry);
    assert_eq!(options_of(&packet), [(12, &[40][..]), (13, &[1])]);
    assert_eq!(packet.get_option(11.into()), None);

    for mut response in [packet.clone(), long.clone()] {
        response.header.set_code("2.05");
        let before = response.clone();
        abbreviate(&mut response, Registry);
        assert_eq!((expand(&mut response, Registry), response), (Ok(()), before));
    }
    expand(&mut packet, Registry).unwrap();
    assert_eq!(packet, long);
    let mut root = request(&[(13, &[9])]);
    expand(&mut root, coap_path_abbrev::table![9 => "/"]).unwrap();
    assert_eq!(root, request(&[]));

    let refusal = |payload| refuse(&long, payload).unwrap().to_bytes().unwrap();
    assert_eq!(refusal(Payload::Empty), b"\x61\x82\x12\x34\x77");
    assert_eq!(refusal(Payload::ProblemDetails)[5..], *b"\xc2\x01\x01\xff\xa1\x27\x0d");
}

#[test]
fn the_coap_rs_listener_resets_a_malformed_confirmable_message() {
    let [_, _, (_, address)] = servers::all_adapters();
    let (socket, mut reply) = (udp::connect(address).unwrap(), [0; 8]);
    socket.set_read_timeout(Some(std::time::Duration::from_secs(10))).unwrap();
    socket.send(b"\x50\x01\0\0\xf0").unwrap();
    socket.send(b"\x40\x01\x12\x34\xf0").unwrap();
    let len = socket.recv(&mut reply).unwrap();
    assert_eq!(&reply[..len], b"\x70\0\x12\x34");
}

#[test]
fn coap_rs_keeps_two_block_wise_resources_apart() {
    let address = servers::spawn_coap_rs(|server| {
        let router = Router::<()>::new()
            .route("/.well-known/core", get(|| async { "c".repeat(3000) }))
            .route("/.well-known/edhoc", get(|| async { "e".repeat(3000) }));
        server.serve(router)
    });
    let socket = udp::connect(address).unwrap();
    let block = |value: &[u8], number: u8| -> Packet {
        let packet = request(&[(13, value), (23, &[number << 4 | 2])]);
        udp::exchange(&socket, &packet).unwrap().unwrap()
    };
    for number in 0..3 {
        assert_eq!(block(&[], number).payload, [b'c'; 64]);
        assert_eq!(block(&[2], number).payload, [b'e'; 64]);
    }
}
