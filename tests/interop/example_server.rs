//! The peers' clients against the example server.

use crate::clients::coap_client;
use crate::peers::Server;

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
