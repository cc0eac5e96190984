//! The example proxy between the peers' clients and servers.

use std::{net::UdpSocket, thread, time::Duration};

use coap_lite::{CoapResponse, MessageType, Packet};

use crate::clients::{aiocoap_client, coap_client, first_reply};
use crate::common::{serve, udp};
use crate::messages::{Options, request};
use crate::peers::Server;
use crate::servers::spawn;

#[test]
fn our_proxy_lets_libcoaps_client_abbreviate_to_its_server() {
    let (proxy, server) = (Server::example("proxy"), Server::libcoap(""));
    let uri = server.uri("");
    let through_proxy =
        |value| coap_client(&proxy.uri(""), &[], &[(13, value), (35, uri.as_bytes())]);
    assert!(through_proxy(&[]).contains("</time>"));
    // Forwarded as it is, so libcoap refuses it.
    assert_eq!(through_proxy(&[99]), "4.02");
}

#[test]
fn our_proxy_gives_no_reason_to_repeat_what_it_has_expanded() {
    let (proxy, silent) = (Server::example("proxy"), format!("coap://{}", spawn(|_| None)));
    let mut request = request(&[(13, &[]), (35, silent.as_bytes())]);
    request.header.set_type(MessageType::NonConfirmable);
    assert_eq!(first_reply(proxy.address, &[&request.to_bytes().unwrap()])[1], 0xa4, "5.04");
}

/// What aiocoap's client gets from `server` for each list of further options, through our proxy
/// and through `aiocoap-proxy`. The two must agree.
fn through_both_proxies(server: &Server, path: &str, requests: &[Options<'_>]) -> Vec<String> {
    let port = server.address.port().to_be_bytes();
    let target = [(3, &b"127.0.0.1"[..]), (7, &port), (11, path.as_bytes()), (39, b"coap")];
    let requests: Vec<_> = requests.iter().map(|more| [&target, *more].concat()).collect();
    let [ours, theirs] = [Server::example("proxy"), Server::aiocoap_proxy()].map(|proxy| {
        let both_kinds = requests.iter().flat_map(|it| [("CON", &it[..]), ("NON", it)]);
        aiocoap_client("fetch", proxy.address, both_kinds)
    });
    assert!(ours == theirs, "{ours:?}\n{theirs:?}");
    assert!(ours.chunks(2).all(|kinds| kinds[0] == kinds[1]));
    ours.into_iter().step_by(2).collect()
}

/// A GET that asks the proxy for `uri`.
fn get(uri: &str, message_id: u16) -> Packet {
    let mut request = request(&[(35, uri.as_bytes())]);
    request.header.message_id = message_id;
    request
}

#[test]
fn a_body_in_blocks_comes_whole_from_aiocoap() {
    let (proxy, server) = (Server::example("proxy"), Server::aiocoap());
    let whole = format!("2.05 {}", (0..750).map(|it| format!("{it:04}")).collect::<String>());
    assert!(through_both_proxies(&server, "large", &[&[], &[(23, &[2])]]) == [&*whole; 2]);
    assert!(coap_client(&proxy.uri(""), &[], &[(35, server.uri("/large").as_bytes())]) == whole);
}

#[test]
fn an_upload_in_blocks_reaches_aiocoap() {
    let (proxy, server, body) =
        (Server::example("proxy"), Server::aiocoap(), "0123456789".repeat(9));
    let (flags, uri) =
        (["-m", "post", "-b", "32", "-e", &body], server.uri("/.well-known/est/sen"));
    let answer = coap_client(&proxy.uri(""), &flags, &[(35, uri.as_bytes())]);
    assert_eq!(answer, format!("2.05 {body}{body}"));
}

#[test]
fn it_keeps_a_bounded_number_of_sockets() {
    let (proxy, server) = (Server::example("proxy"), Server::libcoap(""));
    let open_files = || std::fs::read_dir(format!("/proc/{}/fd", proxy.id())).unwrap().count();
    let (at_start, clients) =
        (open_files(), [(); 200].map(|()| udp::connect(proxy.address).unwrap()));
    for client in &clients {
        let answer = udp::exchange(client, &get(&server.uri("/"), 1)).unwrap().unwrap();
        assert_eq!(answer.header.get_code(), "2.05");
    }
    assert_eq!(open_files() - at_start, 64);
}

#[test]
fn a_silent_server_holds_up_no_other() {
    let (proxy, server) = (Server::example("proxy"), Server::libcoap(""));
    let [slow, quick] = [get(&format!("coap://{}", spawn(|_| None)), 1), get(&server.uri("/"), 2)]
        .map(|request| request.to_bytes().unwrap());
    // The acknowledgement of message 2, with 2.05.
    assert_eq!(first_reply(proxy.address, &[&slow, &quick])[..4], [0x61, 0x45, 0, 2]);
}

/// No real server is slow, or answers twice, on demand.
#[test]
fn a_retransmission_is_not_forwarded_and_a_second_answer_not_taken() {
    let (proxy, server) = (Server::example("proxy"), UdpSocket::bind("127.0.0.1:0").unwrap());
    let uri = format!("coap://{}", server.local_addr().unwrap());
    thread::spawn(move || {
        let mut runs = 0;
        serve::udp(&server, |request, proxy| {
            thread::sleep(Duration::from_millis(500));
            let mut response = CoapResponse::new(&request)?.message;
            runs += 1;
            response.payload = vec![runs];
            serve::reply(&server, response.clone(), proxy);
            Some(response)
        })
    });
    let client = udp::connect(proxy.address).unwrap();
    client.send(&get(&uri, 1).to_bytes().unwrap()).unwrap();
    for id in [1, 2] {
        let answer = udp::exchange(&client, &get(&uri, id)).unwrap().unwrap();
        assert_eq!((answer.header.message_id, answer.payload), (id, vec![id as u8]));
    }
}

#[test]
fn an_unknown_option_is_forwarded_only_if_that_is_safe() {
    let (proxy, server) = (Server::example("proxy"), Server::aiocoap());
    // Elective and critical ones that are unsafe, and an elective one that is safe.
    let requests: [Options<'_>; 3] = [&[(65002, b"x")], &[(65003, b"x")], &[(65000, b"x")]];
    let results = through_both_proxies(&server, "large", &requests);
    assert_eq!(results.iter().map(|it| &it[..4]).collect::<Vec<_>>(), ["4.02", "4.02", "2.05"]);
    let uri = server.uri("/large");
    assert_eq!(coap_client(&proxy.uri(""), &[], &[(35, uri.as_bytes()), (65002, b"x")]), "4.02");
}

/// RFC 7252, section 5.7.1. No real server sends such an option.
#[test]
fn an_unknown_unsafe_option_in_a_response_is_a_5_02() {
    let proxy = Server::example("proxy");
    // Max-Age is unsafe too, but known.
    for (number, expected) in [(65002, "5.02"), (65000, "2.05 "), (14, "2.05 ")] {
        let server = spawn(move |request| {
            let mut response = CoapResponse::new(&request)?.message;
            response.add_option(number.into(), vec![1]);
            Some(response)
        });
        let uri = format!("coap://{server}");
        assert_eq!(coap_client(&proxy.uri(""), &[], &[(35, uri.as_bytes())]), expected);
    }
}

#[test]
fn a_critical_option_that_is_safe_to_forward_reaches_the_client() {
    let proxy = Server::example("proxy");
    let server = spawn(|request| {
        let mut response = CoapResponse::new(&request)?.message;
        response.add_option(65_001.into(), vec![1]);
        Some(response)
    });
    let client = udp::connect(proxy.address).unwrap();
    let answer = udp::exchange(&client, &get(&format!("coap://{server}"), 1)).unwrap().unwrap();
    assert_eq!(answer.header.get_code(), "2.05");
    assert_eq!(answer.get_first_option(65_001.into()), Some(&vec![1]));
}
