//! The async way's future may be dropped at any point.

use std::time::Duration;

use coap_path_abbrev::client::Delivery::Confirmable;

use crate::client::{Client, Style, runs};
use crate::contents::{Contents, REFUSED, Way};
use crate::peers::Server;

#[test]
fn a_dropped_post_runs_once_at_most_and_the_next_request_works() {
    let server = Server::aiocoap();
    let style = Style { is_async: true, way: Way::BuildsAgain };
    for polls in 0..1000 {
        let mut client = Client::new(server.address, Confirmable, style);
        let mut exchange = client.start(&Contents::post(REFUSED));
        let has_ended = client.send_async(Contents::post(REFUSED), &mut exchange, polls).is_some();
        let was_spelled_out = client.traffic().contains("spelled out");
        // The stack takes in what is still on its way.
        client.linger(Duration::from_millis(500));
        assert_eq!(runs(server.address, REFUSED), u32::from(was_spelled_out));

        // Only a fallback that has succeeded teaches the `Peer`.
        let first = if has_ended { "" } else { "abbreviated, 4.02, " };
        client.expect(Contents::get(REFUSED), &format!("{first}spelled out, 2.05"));
        if has_ended {
            return assert!(polls >= 5, "it was dropped before and after each message");
        }
    }
    panic!("the request does not end");
}
