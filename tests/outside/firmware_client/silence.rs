//! When the recipe stops waiting, and what the stack may send after that.

use std::time::{Duration, Instant};

use adopter::Stack;
use coap_path_abbrev::client::Delivery::{Confirmable, NonConfirmable};

use crate::contents::{Contents, KNOWN};
use crate::peers::Server;
use crate::relay::Relay;
use crate::stack::{Client, runs};

#[test]
fn a_confirmable_request_waits_for_all_its_retransmissions_and_does_not_fall_back() {
    let server = Server::libcoap("");
    let relay = Relay::to(server.address, |_, _| None);
    let mut client = Client::new(relay.address(), Confirmable);
    client.clock_rate = 30;
    client.expect(Contents::post(KNOWN), &("abbreviated, ".repeat(5) + "silence"));
    // MAX_TRANSMIT_WAIT (RFC 7252, section 4.8.2).
    assert!(client.seconds_since_transmit() >= 93);
}

/// The stack would retransmit its first message after 4 s, when the link is up again.
#[test]
fn a_post_runs_once_after_an_outage_though_the_stack_retransmits_non_confirmable_messages() {
    let server = Server::aiocoap();
    let start = Instant::now();
    let is_up = move || start.elapsed() >= Duration::from_secs(2);
    let relay = Relay::to(server.address, move |_, _| is_up().then_some(Duration::ZERO));
    let mut client = Client::new(relay.address(), NonConfirmable);
    client.first_wait = Some(Duration::from_secs(4));
    client.expect(Contents::post(KNOWN), "abbreviated, spelled out, 2.04");
    client.linger(Duration::from_secs(2));
    assert_eq!(runs(server.address, KNOWN), 1);
}
