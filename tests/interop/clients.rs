//! The peers' clients. Each result is the code, and the payload of a success.

use std::io::Write;
use std::process::{Command, Stdio};
use std::{net::SocketAddr, time::Duration};

use crate::common::udp;
use crate::messages::Options;
use crate::peers::aiocoap_script;

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn coap_client(uri: &str, flags: &[&str], options: Options<'_>) -> String {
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

/// Sends each GET, as `CON` or `NON`. `mode` is `get` for one message, or `fetch` for all blocks.
pub fn aiocoap_client<'a>(
    mode: &str,
    server: SocketAddr,
    requests: impl IntoIterator<Item = (&'a str, Options<'a>)>,
) -> Vec<String> {
    let mut client = aiocoap_script();
    client.args([mode, &format!("coap://{server}")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut client = client.spawn().unwrap();
    for (kind, options) in requests {
        let options: String =
            options.iter().map(|(number, value)| format!(" {number},{}", hex(value))).collect();
        writeln!(client.stdin.as_mut().unwrap(), "{kind}{options}").unwrap();
    }
    let output = String::from_utf8(client.wait_with_output().unwrap().stdout).unwrap();
    output.lines().map(|line| line.trim_end().into()).collect()
}

/// The first datagram that comes back, for what neither client can send.
pub fn first_reply(server: SocketAddr, datagrams: &[&[u8]]) -> Vec<u8> {
    let (socket, mut reply) = (udp::connect(server).unwrap(), [0; 1500]);
    socket.set_read_timeout(Some(Duration::from_secs(10))).unwrap();
    for datagram in datagrams {
        socket.send(datagram).unwrap();
    }
    let len = socket.recv(&mut reply).unwrap();
    reply[..len].into()
}
