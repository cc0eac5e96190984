//! From `Advertising` through aiocoap's Resource Directory to a client's candidates.

use std::time::Duration;

use coap_handler_implementations::{ReportingHandlerBuilder, new_dispatcher};
use coap_lite::Packet;
use coap_path_abbrev::Relation;
use coap_path_abbrev::adapters::coap_handler::Advertising;
use coap_path_abbrev::transport::{Discovery, Origin, Policy, directory_query};

use crate::common::{serve, udp};
use crate::messages::request;
use crate::peers::Server;

fn ask(directory: &Server, mut request: Packet) -> Packet {
    request.header.message_id = fastrand::u16(..);
    udp::exchange(&udp::connect(directory.address).unwrap(), &request).unwrap().unwrap()
}

/// Registers the link that `host` advertises for its TCP port.
fn register(directory: &Server, host: &str) {
    let tcp = format!("coap+tcp://{host}");
    let tree =
        Advertising::new(new_dispatcher(), Relation::HAS_PROXY, Origin::parse(&tcp).unwrap());
    let listing = request(&[(11, b".well-known"), (11, b"core")]);
    let (name, base) = (format!("ep={host}"), format!("base=coap://{host}"));
    let mut registration = request(&[
        (11, b"resourcedirectory"),
        (11, b""),
        (12, &[40]),
        (15, name.as_bytes()),
        (15, base.as_bytes()),
    ]);
    registration.header.set_code("0.02");
    registration.payload = serve::respond(&mut tree.with_wkc(), &listing).unwrap().payload;
    assert_eq!(ask(directory, registration).header.get_code(), "2.01");
}

#[test]
fn the_query_finds_the_link_that_a_host_advertises() {
    let directory = Server::aiocoap_directory();
    for host in ["lamp.example", "lamp.example.org", "door.example"] {
        register(&directory, host);
    }
    let (lamp, mut buf) = (Origin::parse("coap://lamp.example").unwrap(), [0; 64]);
    // This directory applies only the last filter, so the anchor must be the only one.
    let [anchor, _] = directory_query(lamp, Relation::HAS_PROXY, &mut buf).unwrap();
    let links = ask(&directory, request(&[(11, b"resource-lookup"), (11, b""), anchor])).payload;
    let text = String::from_utf8_lossy(&links);
    assert!(text.contains("lamp.example.org") && !text.contains("door.example"), "{text}");

    let (base, now) = (directory.uri("/resource-lookup/"), Duration::ZERO);
    let discovery = Discovery::new(&links, &base, now, 60).unwrap();
    let candidates = discovery.candidates(lamp, Policy::new().believing_third_parties(), now);
    let proxies: Vec<_> = candidates.map(|candidate| candidate.proxy().to_string()).collect();
    assert_eq!(proxies, ["coap+tcp://lamp.example"]);
}
