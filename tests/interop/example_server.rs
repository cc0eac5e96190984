//! The peers' clients against the example server.

use std::collections::HashSet;

use coap_lite::MessageType;
use fastrand::Rng;

use crate::clients::{aiocoap_client, coap_client, first_reply};
use crate::common::udp;
use crate::messages::{Options, request};
use crate::peers::Server;
use crate::seeded::{self, COMMON, RARE, borrowed};

#[test]
fn libcoap_reaches_the_example_server_over_udp_and_tcp() {
    let server = Server::example("server");
    for uri in [server.uri(""), server.uri("").replace("coap:", "coap+tcp:")] {
        assert_eq!(coap_client(&uri, &[], &[(13, &[1, 0x2d])]), "2.05 /.well-known/est/crts");
        assert_eq!(coap_client(&uri, &[], &[(13, &[2])]), "4.04");
        assert_eq!(coap_client(&uri, &[], &[]), "2.05 /");
        let (own, temp) = (server.uri(""), server.uri("/sensors/temp"));
        assert_eq!(coap_client(&uri, &[], &[(35, temp.as_bytes())]), "2.05 /sensors/temp");
        let abbreviated = [(13, &[1, 0x2d][..]), (35, own.as_bytes())];
        assert_eq!(coap_client(&uri, &[], &abbreviated), "2.05 /.well-known/est/crts");
    }
}

#[test]
fn a_dual_stack_server_is_an_ipv4_host_to_its_ipv4_clients() {
    let server = Server::dual_stack_example("server");
    let (uri, temp) = (server.uri(""), server.uri("/sensors/temp"));
    assert_eq!(coap_client(&uri, &[], &[(35, temp.as_bytes())]), "2.05 /sensors/temp");
    let listing = coap_client(&uri, &[], &[(13, &[])]);
    assert!(listing.contains(&format!("<coap+tcp://{}>", server.address)), "{listing}");
}

const LISTING: [(u16, &[u8]); 1] = [(13, &[])];

#[test]
fn the_listing_comes_in_blocks_of_every_size() {
    let server = Server::example("server");
    let whole = coap_client(&server.uri(""), &[], &LISTING);
    assert!(whole.contains("</sensors/temp>") && whole.len() > 64, "{whole}");
    for exponent in 0..7 {
        let size = (16 << exponent).to_string();
        for uri in [server.uri(""), server.uri("").replace("coap:", "coap+tcp:")] {
            assert_eq!(coap_client(&uri, &["-b", &size], &LISTING), whole, "{uri}, {size} B");
        }
        let first_block = [LISTING[0], (23, &[exponent])];
        let [all, first] = ["fetch", "get"]
            .map(|mode| aiocoap_client(mode, server.address, [("CON", &first_block[..])]));
        assert_eq!(all, [&*whole]);
        assert_eq!(first, [&whole[..whole.len().min("2.05 ".len() + (16 << exponent))]]);
    }
}

#[test]
fn a_block_past_the_end_or_of_no_size_is_an_error() {
    let server = Server::example("server");
    let temp = server.uri("/sensors/temp");
    assert_eq!(coap_client(&temp, &["-b", "1,64"], &[]), "4.00");
    // Block 1, the last block of all, the reserved size, a value that is too long, and two values.
    let blocks: [Options<'_>; 5] = [
        &[(23, &[0x16])],
        &[(23, &[0xff, 0xff, 0xf6])],
        &[(23, &[7])],
        &[(23, &[1, 0, 0, 0])],
        &[(23, &[]), (23, &[])],
    ];
    let results = aiocoap_client("get", server.address, blocks.map(|options| ("CON", options)));
    assert_eq!(results, ["4.00", "4.00", "4.00", "4.02", "4.02"]);
    assert_eq!(coap_client(&temp, &[], &[]), "2.05 /sensors/temp");
}

/// Seeded requests with any Block2, half of them with a byte changed. The server takes them in
/// turn, so the answer to the request behind each one shows that it is still there.
#[test]
fn no_request_ends_the_server() {
    let (server, mut rng) = (Server::example("server"), Rng::with_seed(27));
    let socket = udp::connect(server.address).unwrap();
    for _ in 0..5000 {
        let block: Vec<u8> = (0..rng.usize(..4)).map(|_| rng.u8(..) >> rng.u8(..8)).collect();
        let pool = [COMMON, RARE, &[(23, &block[..]); 10]].concat();
        let seeded = seeded::Request::new(&mut rng, &pool);
        let mut packet = request(&borrowed(&seeded.options));
        (packet.header.code, packet.payload) = (seeded.code.into(), seeded.payload);
        let mut datagram = packet.to_bytes().unwrap();
        if rng.bool() {
            let at = rng.usize(..datagram.len());
            datagram[at] = rng.u8(..);
        }
        socket.send(&datagram).unwrap();

        let mut root = request(&[]);
        root.header.message_id = 0;
        root.set_token(b"are you?".into());
        let answer = udp::exchange(&socket, &root).ok().flatten();
        assert!(answer.is_some_and(|it| it.payload == b"/"), "{datagram:02x?}");
    }
}

#[test]
fn a_proxy_request_may_have_the_name_that_the_server_was_started_with() {
    let server = Server::example_on_localhost("server");
    let own = "2.05 /sensors/temp";
    for (host, expected) in [("localhost", own), ("127.0.0.1", own), ("other.invalid", "5.05")] {
        let target = format!("coap://{host}:{}/sensors/temp", server.address.port());
        assert_eq!(coap_client(&server.uri(""), &[], &[(35, target.as_bytes())]), expected);
    }
}

#[test]
fn a_ping_gets_a_reset_as_from_aiocoap() {
    let ours = ["server", "proxy"].map(Server::example);
    for server in ours.iter().chain([&Server::aiocoap_proxy()]) {
        // An acknowledgement and a Reset get nothing.
        let datagrams = [&b"\x60\0\0\x01"[..], b"\x70\0\0\x02", b"\x40\0\x12\x34"];
        assert_eq!(first_reply(server.address, &datagrams), b"\x70\0\x12\x34");
    }
    for server in ours {
        assert_eq!(first_reply(server.address, &[b"\x40\x01\x12\x34\xf0"]), b"\x70\0\x12\x34");
    }
}

/// A client drops an answer whose message ID it has just seen (RFC 7252, section 4.5).
#[test]
fn no_message_id_comes_twice_in_non_confirmable_answers() {
    for server in ["server", "proxy"].map(Server::example) {
        let (socket, mut root) = (udp::connect(server.address).unwrap(), request(&[]));
        root.header.set_type(MessageType::NonConfirmable);
        let ids = (0..1500).map(|id| {
            root.header.message_id = id;
            udp::exchange(&socket, &root).unwrap().unwrap().header.message_id
        });
        assert_eq!(ids.collect::<HashSet<_>>().len(), 1500);
    }
}
