//! The example client against the peers' servers and proxies.

use coap_lite::CoapResponse;

use crate::peers::{Server, example};
use crate::servers::spawn;

const CORE: &str = "/.well-known/core";

/// Asserts how each exchange went, as `transport form result`, and returns the payload.
#[track_caller]
pub fn client(arguments: &[&str], exchanges: &[&str]) -> String {
    let output = example("client").args(arguments).output().unwrap();
    let log = String::from_utf8(output.stderr).unwrap();
    let seen =
        log.lines().filter_map(|line| Some((line.split_once(',')?.0, line.split_once(" -> ")?.1)));
    let seen: Vec<String> = seen.map(|(request, result)| format!("{request} {result}")).collect();
    assert_eq!(seen, exchanges, "{log}");
    assert_eq!(output.status.success(), exchanges.last().unwrap().ends_with("2.05"));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn it_reaches_aiocoap_in_one_round_trip() {
    let server = Server::aiocoap();
    let uri = server.uri("/.well-known/edhoc");
    assert_eq!(client(&[&uri], &["UDP Abbreviated 2.05"]), "hello from aiocoap");
    assert_eq!(client(&["--non", &uri], &["UDP Abbreviated 2.05"]), "hello from aiocoap");
}

#[test]
fn it_falls_back_on_libcoaps_4_02_and_reset() {
    let server = Server::libcoap("");
    let uri = server.uri(CORE);
    assert!(client(&[&uri], &["UDP Abbreviated 4.02", "UDP SpelledOut 2.05"]).contains("</time>"));
    client(&["--non", &uri], &["UDP Abbreviated Reset", "UDP SpelledOut 2.05"]);
    client(&["--known", &uri], &["UDP Abbreviated 4.02"]);
}

#[test]
fn it_gives_up_on_silence_after_one_fallback() {
    let uri = format!("coap://{}{CORE}", spawn(|_| None));
    client(&["--non", &uri], &["UDP Abbreviated Silence", "UDP SpelledOut Silence"]);
}

#[test]
fn it_works_through_both_peers_forward_proxies() {
    let (new, old) = (Server::example("server"), Server::libcoap(""));
    for proxy in [Server::aiocoap_proxy(), Server::libcoap(" -P ,proxy.invalid")] {
        let through = proxy.uri("");
        let crts = new.uri("/.well-known/est/crts");
        assert_eq!(
            client(&["--proxy", &through, &crts], &["UDP Abbreviated 2.05"]),
            "/.well-known/est/crts"
        );
        client(
            &["--proxy", &through, &old.uri(CORE)],
            &["UDP Abbreviated 4.02", "UDP SpelledOut 2.05"],
        );
    }
}

#[test]
fn it_reaches_libcoap_abbreviated_through_our_proxy() {
    let (proxy, server) = (Server::example("proxy"), Server::libcoap(""));
    let arguments = ["--non", "--known", "--proxy", &proxy.uri(""), &server.uri(CORE)];
    assert!(client(&arguments, &["UDP Abbreviated 2.05"]).contains("</time>"));
    assert!(client(&arguments[1..], &["UDP Abbreviated 2.05"]).contains("</time>"));
}

#[test]
fn it_discovers_our_server_over_udp_and_fetches_over_tcp() {
    let server = Server::example("server");
    let exchanges = ["UDP Abbreviated 2.05", "TCP SpelledOut 2.05"];
    assert_eq!(client(&["--discover", &server.uri("/sensors/temp")], &exchanges), "/sensors/temp");
    let listing = client(&[&server.uri(CORE)], &exchanges[..1]);
    assert!(
        ["</>", "</sensors/temp>", "</.well-known/est/crts>"]
            .iter()
            .all(|link| listing.contains(link))
    );
}

#[test]
fn it_fetches_over_tcp_by_the_name_that_our_server_was_started_with() {
    let server = Server::example_on_localhost("server");
    for host in ["localhost", "127.0.0.1"] {
        let uri = format!("coap://{host}:{}/sensors/temp", server.address.port());
        let exchanges = ["UDP Abbreviated 2.05", "TCP SpelledOut 2.05"];
        assert_eq!(client(&["--discover", &uri], &exchanges), "/sensors/temp");
    }
}

#[test]
fn it_asks_directly_after_a_5_05_from_a_proxy_that_it_has_found_itself() {
    // This server does not know that it is `localhost`.
    let server = Server::example("server");
    let uri = format!("coap://localhost:{}/sensors/temp", server.address.port());
    let exchanges = ["UDP Abbreviated 2.05", "TCP SpelledOut 5.05", "UDP SpelledOut 2.05"];
    assert_eq!(client(&["--discover", &uri], &exchanges), "/sensors/temp");
    let log = example("client").args(["--discover", &uri]).output().unwrap().stderr;
    assert!(String::from_utf8(log).unwrap().contains("answered 5.05; asking the server directly"));
    client(&["--proxy", &server.uri(""), &uri], &["UDP SpelledOut 5.05"]);
}

#[test]
fn it_fetches_from_libcoaps_same_host_proxy_after_discovery() {
    // libcoap cannot advertise `has-proxy`, so a stand-in on another port answers the discovery.
    let server = Server::libcoap(" -P ,127.0.0.1");
    let link = format!("<coap+tcp://{}>;rel=has-proxy;anchor=\"/\"", server.address);
    let advertiser = spawn(move |request| {
        let mut response = CoapResponse::new(&request)?.message;
        response.payload = link.clone().into();
        Some(response)
    });
    let arguments = ["--discover", "--send-defaults", &format!("coap://{advertiser}/")];
    assert!(
        client(&arguments, &["UDP Abbreviated 2.05", "TCP SpelledOut 2.05"]).contains("libcoap")
    );
}

/// Random message IDs would repeat within these blocks, and aiocoap would send an old answer again.
/// From block 4,096 on, the Block2 option has three bytes.
#[test]
fn it_downloads_thousands_of_blocks_from_aiocoap() {
    const BLOCKS: usize = 4200;
    let files = tempfile::tempdir().unwrap();
    let text: String = (0..BLOCKS).map(|number| format!("{number:1024}")).collect();
    std::fs::write(files.path().join("crts"), &text).unwrap();
    let server = Server::aiocoap_files(files.path());
    let uri = server.uri("/.well-known/est/crts");
    assert!(client(&[&uri], &["UDP Abbreviated 2.05"; BLOCKS]) == text);
}
