//! Later blocks and repeats with Echo, which go out under the request's one `Exchange`.

use std::net::{SocketAddr, UdpSocket};
use std::{thread, time::Duration};

use coap_lite::{CoapOption, CoapResponse, Packet};
use coap_path_abbrev::client::Delivery::{Confirmable, NonConfirmable};
use coap_path_abbrev::rewrite::Error;

use crate::contents::{BODY, Contents, KNOWN, REFUSED, SHORT, WAYS, Way};
use crate::peers::Server;
use crate::relay::Relay;
use crate::stack::{Client, ECHO, runs};

#[test]
fn later_blocks_keep_the_form_and_have_the_token_that_the_stack_chooses() {
    let server = Server::aiocoap();
    for (way, renews) in WAYS.into_iter().flat_map(|way| [(way, false), (way, true)]) {
        for (path, traffic, token_changes) in [
            (KNOWN, ["abbreviated, 2.04"; 3].join(", "), &[renews, renews][..]),
            (
                REFUSED,
                format!("abbreviated, 4.02{}", ", spelled out, 2.04".repeat(3)),
                &[true, renews, renews],
            ),
        ] {
            let mut client = Client::new(server.address, Confirmable);
            (client.way, client.renews_token_for_follow_ups) = (way, renews);
            client.expect(Contents::post(path).with(15, "2500"), &traffic);
            assert_eq!(client.token_changes(), token_changes);
            assert!(client.body == BODY.repeat(625));
            assert_eq!(runs(server.address, path), 1);
        }
    }
}

#[test]
fn a_lost_later_block_ends_the_request_without_a_fallback() {
    let server = Server::aiocoap();
    let relay = Relay::to(server.address, |_, message| {
        let is_later = message.get_first_option(CoapOption::Block2).is_some_and(|it| it[0] >= 16);
        (!is_later).then_some(Duration::ZERO)
    });
    Client::new(relay.address(), NonConfirmable)
        .expect(Contents::post(KNOWN).with(15, "2500"), "abbreviated, 2.04, abbreviated, silence");
    assert_eq!(runs(server.address, KNOWN), 1);
}

/// Answers with `codes` in turn, and demands an Echo option after each 4.01. The real servers of
/// these tests never ask for one.
fn challenger(codes: &'static [&str]) -> SocketAddr {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let (address, mut buf, mut echo) = (socket.local_addr().unwrap(), [0; 1500], None);
    thread::spawn(move || {
        for &code in codes {
            let (len, client) = socket.recv_from(&mut buf).unwrap();
            let request = Packet::from_bytes(&buf[..len]).unwrap();
            assert_eq!(request.get_first_option(ECHO.into()), echo.as_ref());
            let mut response = CoapResponse::new(&request).unwrap().message;
            response.header.set_code(code);
            if code == "4.01" {
                response.add_option(ECHO.into(), echo.insert(vec![7]).clone());
            }
            socket.send_to(&response.to_bytes().unwrap(), client).unwrap();
        }
    });
    address
}

#[test]
fn a_challenge_may_come_before_the_refusal_or_after_it() {
    for way in WAYS {
        for (codes, traffic) in [
            (&["4.01", "4.02", "2.04"], "abbreviated, 4.01, abbreviated, 4.02, spelled out, 2.04"),
            (&["4.02", "4.01", "2.04"], "abbreviated, 4.02, spelled out, 4.01, spelled out, 2.04"),
        ] {
            let mut client = Client::new(challenger(codes), Confirmable);
            client.way = way;
            client.expect(Contents::post(KNOWN), traffic);
            assert_eq!(client.token_changes(), [codes[0] == "4.02", codes[1] == "4.02"]);
        }
    }
}

/// With Echo, the request has 20 bytes if it is spelled out, and 22 if it is abbreviated.
#[test]
fn a_follow_up_without_room_is_an_error_and_no_change_of_form() {
    let mut client = Client::new(challenger(&["4.01", "2.04"]), Confirmable);
    client.way = Way::Rewrites { capacity: 21 };
    assert!(matches!(client.run(Contents::post(SHORT)), Err(Error::BufferTooSmall { .. })));
    assert_eq!(client.traffic(), "abbreviated, 4.01");
}
