//! Runs a client and a server on loopback, and prints each exchange with its bytes.

mod common;

use std::{net::UdpSocket, process::ExitCode, thread};

use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
use coap_lite::Packet;
use coap_path_abbrev::adapters::coap_handler::Expanding;
use coap_path_abbrev::{Form, Path, Registry, path, segments};
use common::{Result, serve, udp};

const EDHOC: Path = path!("/.well-known/edhoc");
const CRTS: Path = path!("/.well-known/est/crts");

fn run() -> Result<()> {
    let server = UdpSocket::bind("127.0.0.1:0")?;
    let client = udp::connect(server.local_addr()?)?;
    thread::spawn(move || {
        let tree = new_dispatcher()
            .at(segments!(EDHOC), SimpleRendered("edhoc"))
            .at(segments!(CRTS), SimpleRendered("crts"));
        let mut tree = Expanding::new(tree, Registry);
        serve::udp(&server, |request, _| serve::respond(&mut tree, &request))
    });

    for path in [EDHOC, CRTS] {
        println!("GET {path}");
        let mut lens = Vec::new();
        for form in [Form::SpelledOut, Form::Abbreviated] {
            let mut request = Packet::new();
            request.header.message_id = udp::next_message_id();
            path.options(form)
                .for_each(|(number, value)| request.add_option(number.into(), value.into()));
            let response = udp::exchange(&client, &request)?.ok_or("no response")?;
            lens.push(show("->", &request, &format!("{form:?}"))?);
            let text = String::from_utf8_lossy(&response.payload);
            show("<-", &response, &format!("{} {text:?}", response.header.get_code()))?;
        }
        println!("  saves {} bytes", lens[0] - lens[1]);
    }
    Ok(())
}

fn show(arrow: &str, packet: &Packet, label: &str) -> Result<usize> {
    let bytes = packet.to_bytes()?;
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    println!("  {arrow} {label:12} {:2} bytes  {hex}", bytes.len());
    Ok(bytes.len())
}

fn main() -> ExitCode {
    common::exit(run())
}
