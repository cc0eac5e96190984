//! The example proxy between the peers' clients and servers.

use coap_lite::MessageType;

use crate::clients::{coap_client, first_reply};
use crate::messages::request;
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
