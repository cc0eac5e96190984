//! `server ADDR`: a `coap-handler` tree on UDP and TCP, with abbreviations and `has-proxy`.
//! A proxy request may name the server by its IP address, or by the host name in ADDR.
//!
//! On a wildcard address, a host with several addresses may answer from another one than the client
//! has asked, and the client then ignores the answer. Name one address to avoid that.
//!
//! Over TCP, it acts on no signalling message but Ping.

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

const SCHEMES: [Scheme; 2] = [Scheme::Coap, Scheme::CoapTcp];

/// Answers a request that arrived at `local` over `scheme`. `host` is the one in ADDR.
fn answer(request: Packet, scheme: Scheme, local: SocketAddr, host: &str) -> Option<Packet> {
    let resources = new_dispatcher()
        // The tree would list its root as `<>`, which names the listing itself.
        .at(&[], NotReporting::new(SimpleRendered("/")))
        .with_extra_record("/", &[])
        .at(segments!("/sensors/temp"), SimpleRendered("/sensors/temp"))
        .at(segments!("/.well-known/est/crts"), SimpleRendered("/.well-known/est/crts"));

    // A client that has found the proxy still calls the server by the name that it knew.
    let uris = SCHEMES.map(|scheme| format!("{}://{host}:{}", scheme.name(), local.port()));
    let by_name = uris.iter().filter_map(|uri| Origin::parse(uri).ok());
    let by_address = SCHEMES.map(|scheme| Origin::new(scheme, local));
    let own: Vec<_> = by_name.chain(by_address).collect();

    let proxy = Origin::new(Scheme::CoapTcp, local);
    let tree = Advertising::new(resources, rel!("has-proxy"), proxy).with_wkc();
    let tree = SameHost::new(tree, SameHostProxy::new(Origin::new(scheme, local), &own));
    blocks::respond(&mut Expanding::new(tree, Registry), request)
}

fn serve_connection(stream: TcpStream, host: &str) -> io::Result<()> {
    let local = stream.local_addr()?;
    let mut connection = tcp::Connection::open(stream)?;
    loop {
        if let Some(response) = answer(connection.receive()?, Scheme::CoapTcp, local, host) {
            connection.send(&response)?;
        }
    }
}

fn run() -> common::Result<()> {
    let address: &str = env::args().nth(1).ok_or("usage: server ADDR")?.leak();
    let (host, _) = address.rsplit_once(':').ok_or("ADDR needs a port, as in localhost:5683")?;
    let listener = TcpListener::bind(common::resolve(address)?)?;
    let socket = UdpSocket::bind(listener.local_addr()?)?;
    let bound = socket.local_addr()?;
    println!("listening on {bound}");

    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            thread::spawn(move || serve_connection(stream, host));
        }
    });
    serve::udp(&socket, |request, client| {
        let mut local = bound;
        if local.ip().is_unspecified() {
            // Advertise the address that this client can reach.
            local.set_ip(udp::connect(client).ok()?.local_addr().ok()?.ip());
        }
        answer(request, Scheme::Coap, local, host)
    })
}

fn main() -> ExitCode {
    common::exit(run())
}
