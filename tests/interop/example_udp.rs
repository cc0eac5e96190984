//! The message layer that the examples share.

use std::net::{SocketAddr, UdpSocket};
use std::sync::mpsc;
use std::{thread, time::Duration};

use coap_lite::{CoapResponse, MessageType, Packet};

use crate::clients::first_reply;
use crate::common::{serve, udp};
use crate::messages::request;
use crate::our_client::client;
use crate::peers::Server;
use crate::relay::{Relay, Sender};

/// libcoap repeats its 4.02, and holds back the fallback's response until that is answered.
#[test]
fn a_lost_acknowledgement_does_not_stall_libcoaps_proxy() {
    let (proxy, server) = (Server::libcoap(" -P ,proxy.invalid"), Server::libcoap(""));
    let (lose, lost) = mpsc::channel();
    let mut lose = Some(lose);
    let relay = Relay::to(proxy.address, move |sender, message| {
        let is_ack = message.header.get_type() == MessageType::Acknowledgement;
        match lose.take_if(|_| sender == Sender::Client && is_ack) {
            Some(lose) => lose.send(()).map(|()| None).unwrap(),
            None => Some(Duration::ZERO),
        }
    });
    let (through, uri) = (format!("coap://{}", relay.address()), server.uri("/.well-known/core"));
    let exchanges = ["UDP Abbreviated 4.02", "UDP SpelledOut 2.05"];
    assert_eq!(client(&["--proxy", &through, &uri], &exchanges), client(&[&uri], &exchanges));
    lost.try_recv().unwrap();
}

/// Sends the datagrams that `strays` makes of its response, and then the real response, whose text
/// is `right`. No real server sends those on demand. Also returns the replies that it has got.
fn mock(strays: fn(Packet) -> Vec<Vec<u8>>) -> (SocketAddr, mpsc::Receiver<Vec<u8>>) {
    let (socket, (log, replies)) = (UdpSocket::bind("127.0.0.1:0").unwrap(), mpsc::channel());
    let (address, mut buf) = (socket.local_addr().unwrap(), [0; 1500]);
    thread::spawn(move || {
        while let Ok((len, source)) = socket.recv_from(&mut buf) {
            let request = Packet::from_bytes(&buf[..len]).unwrap();
            if !serve::is_request(&request) {
                log.send(buf[..len].to_vec()).unwrap();
                continue;
            }
            let mut response = CoapResponse::new(&request).unwrap().message;
            for stray in strays(response.clone()) {
                socket.send_to(&stray, source).unwrap();
            }
            response.payload = b"right".into();
            serve::reply(&socket, response, source);
        }
    });
    (address, replies)
}

/// Runs the client directly and through the proxy, and compares what the mock gets from each.
#[track_caller]
fn assert_replies(strays: fn(Packet) -> Vec<Vec<u8>>, expected: &[[u8; 4]]) {
    let proxy = Server::example("proxy");
    for flags in [&[][..], &["--proxy", &proxy.uri("")]] {
        let (server, replies) = mock(strays);
        let uri = format!("coap://{server}/");
        assert_eq!(client(&[flags, &[&uri]].concat(), &["UDP SpelledOut 2.05"]), "right");
        let next = || replies.recv_timeout(Duration::from_millis(500)).ok();
        assert_eq!(Vec::from_iter(std::iter::from_fn(next)), expected);
    }
}

#[test]
fn an_acknowledgement_of_another_message_is_ignored() {
    let of_another = |mut response: Packet| {
        response.header.message_id ^= 1;
        response.payload = b"wrong".into();
        vec![response.to_bytes().unwrap()]
    };
    assert_replies(of_another, &[]);
}

#[test]
fn each_confirmable_message_that_is_no_answer_gets_a_reset() {
    let strays = |response: Packet| {
        vec![
            // A ping, a response under another token, and a malformed message.
            b"\x40\x00\0\x01".into(),
            b"\x41\x45\0\x02t".into(),
            b"\x40\x45\0\x03\xf0".into(),
            // A request under the client's token.
            [b"\x44\x01\0\x04", response.get_token()].concat(),
            // This one is not confirmable.
            b"\x51\x45\0\x05t".into(),
        ]
    };
    assert_replies(strays, &[1, 2, 3, 4].map(|id| [0x70, 0, 0, id]));
}

const OTHER_VERSIONS: [u8; 3] = [0, 2, 3];

#[test]
fn a_response_of_another_version_is_ignored() {
    let strays = |mut response: Packet| {
        response.payload = b"wrong".into();
        let mut strays = Vec::new();
        for version in OTHER_VERSIONS {
            for kind in [MessageType::Acknowledgement, MessageType::Confirmable, MessageType::Reset]
            {
                response.header.set_version(version);
                response.header.set_type(kind);
                strays.push(response.to_bytes().unwrap());
            }
        }
        strays
    };
    assert_replies(strays, &[]);
}

/// The request names no origin server, so the proxy too answers it by itself.
#[test]
fn a_request_of_another_version_is_ignored() {
    for name in ["server", "proxy"] {
        let server = Server::example(name);
        for version in OTHER_VERSIONS {
            let mut stray = request(&[]);
            stray.header.set_version(version);
            let client = udp::connect(server.address).unwrap();
            client.set_read_timeout(Some(Duration::from_millis(500))).unwrap();
            client.send(&stray.to_bytes().unwrap()).unwrap();
            assert!(client.recv(&mut [0; 1500]).is_err(), "{name} answers version {version}");
        }
        let reply = first_reply(server.address, &[&request(&[]).to_bytes().unwrap()]);
        assert_eq!(reply[2..4], [0x12, 0x34]);
    }
}
