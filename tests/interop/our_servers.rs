//! The peers' clients against our servers.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::cases::{CASES, Case};
use crate::peers::{Server, aiocoap_script};
use crate::servers::all_adapters;

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn expected((_, result): &Case) -> String {
    result.map_or("4.02".into(), |path| format!("2.05 {path}"))
}

/// The code, and the payload of a success.
fn coap_client(uri: &str, flags: &[&str], options: &[(u16, &[u8])]) -> String {
    let mut client = Command::new("coap-client-notls");
    client.args(["-a", "127.0.0.1", "-B", "3"]).args(flags);
    for (number, value) in options {
        let prefix = if value.is_empty() { "" } else { "0x" };
        client.arg("-O").arg(format!("{number},{prefix}{}", hex(value)));
    }
    let output = client.arg(uri).output().unwrap();
    match String::from_utf8_lossy(&output.stderr).get(..4) {
        Some(code) => code.into(),
        None => format!("2.05 {}", String::from_utf8_lossy(&output.stdout).trim_end()),
    }
}

#[test]
fn aiocoap_gets_every_result_from_every_adapter() {
    for (name, address) in all_adapters() {
        let mut client = aiocoap_script();
        client
            .args(["get", &format!("coap://{address}")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut client = client.spawn().unwrap();
        let mut results = Vec::new();
        for (kind, case) in
            ["CON", "NON"].iter().flat_map(|kind| CASES.iter().map(move |c| (kind, c)))
        {
            let options: String =
                case.0.iter().map(|(n, value)| format!(" {n},{}", hex(value))).collect();
            writeln!(client.stdin.as_mut().unwrap(), "{kind}{options}").unwrap();
            results.push(expected(case));
        }
        let output = String::from_utf8(client.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(output.lines().map(str::trim_end).collect::<Vec<_>>(), results, "{name}");
    }
}

#[test]
fn libcoap_gets_every_result_from_every_adapter() {
    for (name, address) in all_adapters() {
        for flags in [&[][..], &["-N"]] {
            for case in CASES {
                let result = coap_client(&format!("coap://{address}"), flags, case.0);
                assert_eq!(result, expected(case), "{name} {flags:?} {case:?}");
            }
        }
    }
}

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
fn a_dual_stack_server_is_an_ipv4_host_to_its_ipv4_clients() {
    let server = Server::dual_stack_example("server");
    let (uri, temp) = (server.uri(""), server.uri("/sensors/temp"));
    assert_eq!(coap_client(&uri, &[], &[(35, temp.as_bytes())]), "2.05 /sensors/temp");
    let listing = coap_client(&uri, &[], &[(13, &[])]);
    assert!(listing.contains(&format!("<coap+tcp://{}>", server.address)), "{listing}");
}
