//! `server ADDR`: a `coap-handler` tree on UDP and TCP, with abbreviations and `has-proxy`.

mod common;

use std::net::{SocketAddr, TcpListener, TcpStream, UdpSocket};
use std::{env, io, process::ExitCode, thread};

use coap_handler_implementations::{
    HandlerBuilder, ReportingHandlerBuilder, SimpleRendered, new_dispatcher, wkc::NotReporting,
};
use coap_lite::Packet;
use coap_path_abbrev::adapters::coap_handler::{Advertising, Expanding, SameHost};
use coap_path_abbrev::transport::{Origin, SameHostProxy, Scheme};
use coap_path_abbrev::{Registry, rel, segments};
use common::{blocks, serve, tcp, udp};

/// Answers a request that arrived at `local` over `scheme`.
fn answer(request: Packet, scheme: Scheme, local: SocketAddr) -> Option<Packet> {
    let resources = new_dispatcher()
        // The tree would list its root as `<>`, which names the listing itself.
        .at(&[], NotReporting::new(SimpleRendered("/")))
        .with_extra_record("/", &[])
        .at(segments!("/sensors/temp"), SimpleRendered("/sensors/temp"))
        .at(segments!("/.well-known/est/crts"), SimpleRendered("/.well-known/est/crts"));

    let own = [Scheme::Coap, Scheme::CoapTcp].map(|scheme| Origin::new(scheme, local));
    let tree = Advertising::new(resources, rel!("has-proxy"), own[1]).with_wkc();
    let tree = SameHost::new(tree, SameHostProxy::new(Origin::new(scheme, local), &own));
    blocks::respond(&mut Expanding::new(tree, Registry), request)
}

fn serve_connection(stream: TcpStream) -> io::Result<()> {
    let local = stream.local_addr()?;
    let mut connection = tcp::Connection::open(stream)?;
    loop {
        if let Some(response) = answer(connection.receive()?, Scheme::CoapTcp, local) {
            connection.send(&response)?;
        }
    }
}

fn run() -> common::Result<()> {
    let listener = TcpListener::bind(env::args().nth(1).ok_or("usage: server ADDR")?)?;
    let socket = UdpSocket::bind(listener.local_addr()?)?;
    let bound = socket.local_addr()?;
    println!("listening on {bound}");

    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            thread::spawn(|| serve_connection(stream));
        }
    });
    serve::udp(&socket, |request, client| {
        let mut local = bound;
        if local.ip().is_unspecified() {
            // Advertise the address that this client can reach.
            local.set_ip(udp::connect(client).ok()?.local_addr().ok()?.ip());
        }
        answer(request, Scheme::Coap, local)
    })
}

fn main() -> ExitCode {
    common::exit(run())
}
