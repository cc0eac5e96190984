//! Each way of writing the path, on a perfect link.

use coap_path_abbrev::client::Delivery::{Confirmable, NonConfirmable};
use coap_path_abbrev::client::Peer;

use crate::contents::{BODY, Contents, KNOWN, REFUSED, SHORT, WAYS, Way};
use crate::peers::Server;
use crate::stack::{Client, runs};

#[test]
fn aiocoap_runs_each_post_once() {
    for (way, delivery) in
        WAYS.into_iter().flat_map(|way| [(way, Confirmable), (way, NonConfirmable)])
    {
        let server = Server::aiocoap();
        let mut client = Client::new(server.address, delivery);
        client.way = way;
        for (path, traffic) in [
            (KNOWN, "abbreviated, 2.04"),
            (REFUSED, "abbreviated, 4.02, spelled out, 2.04"),
            (REFUSED, "spelled out, 2.04"),
        ] {
            client.expect(Contents::post(path), traffic);
            assert_eq!(runs(server.address, path), 1);
            client.run(Contents::get(path)).unwrap();
            assert_eq!(client.body, BODY);
        }
    }
}

/// The first run of a POST creates the resource (2.01), and any other changes it (2.04).
#[test]
fn libcoaps_4_02_and_its_reset_bring_a_fallback_at_once() {
    for way in WAYS {
        for (delivery, refusal) in [(Confirmable, "4.02"), (NonConfirmable, "Reset")] {
            let server = Server::libcoap(" -d 1");
            let mut client = Client::new(server.address, delivery);
            // With a clock that stands still, silence cannot bring the fallback.
            (client.way, client.clock_rate, client.first_wait) = (way, 0, None);
            client.expect(
                Contents::post(KNOWN),
                &format!("abbreviated, {refusal}, spelled out, 2.01"),
            );
            client.expect(Contents::get(KNOWN), "spelled out, 2.05");
            assert_eq!(client.body, BODY);
            client.expect(Contents::post(KNOWN), "spelled out, 2.04");
        }
    }
}

#[test]
fn an_abbreviation_without_room_is_left_out() {
    let post = |capacity, traffic| {
        let server = Server::libcoap(" -d 1");
        let mut client = Client::new(server.address, Confirmable);
        client.way = Way::Rewrites { capacity };
        client.expect(Contents::post(SHORT), traffic);
        client.peer
    };
    // Spelled out, the request has 17 bytes.
    post(19, "abbreviated, 4.02, spelled out, 2.01");
    // The success says nothing of the option, so the `Peer` must not learn from it.
    assert_eq!(post(18, "spelled out, 2.01"), Peer::new());
}
