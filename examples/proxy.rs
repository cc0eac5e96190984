//! `proxy ADDR`: a forward proxy over UDP. It expands the values that it knows, so that an
//! abbreviating client reaches a server that predates the option. It answers an unknown option that is
//! unsafe to forward with 4.02.
//!
//! It keeps a socket for each of the last 64 pairs of a client and a server, and the requests of one
//! pair take turns. Give it one address and no wildcard, for the reason that `server.rs` gives.
//!
//! It is open to everyone, and forwards a duplicate again once it has answered the first copy. So
//! keep it on a network that you trust.
//!
//! It gives up on a non-confirmable request after 2 s. It then answers 5.04, or 5.02 where it has
//! passed the option on. It sends no early acknowledgement, and reads from an origin server only
//! during an exchange.

mod common;

use std::net::{SocketAddr, UdpSocket};
use std::{collections::HashSet, env, process::ExitCode, sync::Mutex, thread};

use coap_lite::{CoapOption, CoapResponse, MessageClass, MessageType, Packet, ResponseType};
use coap_path_abbrev::adapters::coap_lite::{expand, options};
use coap_path_abbrev::proxy::{self, Forward, Role};
use coap_path_abbrev::transport::{Scheme, Uri};
use coap_path_abbrev::{OPTION_NUMBER, Registry, option};
use common::{serve, upstream::Upstreams};

fn forward(
    mut request: Packet,
    client: SocketAddr,
    local: SocketAddr,
    upstreams: &Upstreams,
) -> Result<Packet, ResponseType> {
    let decision = proxy::forward(options(&request), Registry, Role::Forwarding);
    if decision.map_err(|_| ResponseType::BadOption)? != Forward::Unchanged {
        expand(&mut request, Registry).map_err(|_| ResponseType::BadOption)?;
    }
    let server = readdress(&mut request, local).ok_or(ResponseType::ProxyingNotSupported)?;
    if has_unknown_unsafe_option(&request) {
        return Err(ResponseType::BadOption);
    }
    let is_abbreviated = request.get_first_option(OPTION_NUMBER.into()).is_some();
    match upstreams.exchange((client, server), request) {
        Ok(Some(reply)) if has_unknown_unsafe_option(&reply) => Err(ResponseType::BadGateway),
        Ok(Some(reply)) if reply.header.get_type() != MessageType::Reset => Ok(reply),
        // A 5.02 would have the client repeat what the server may have processed.
        Ok(None) if !is_abbreviated => Err(ResponseType::GatewayTimeout),
        // A client in tentative use takes this as its signal to fall back.
        _ => Err(ResponseType::BadGateway),
    }
}

/// Such an option must pass in neither direction (RFC 7252, section 5.7.1).
fn has_unknown_unsafe_option(message: &Packet) -> bool {
    use CoapOption::{Block1, Block2, MaxAge, Observe, UriHost, UriPath, UriQuery};
    let known = [UriHost, Observe, UriPath, MaxAge, UriQuery, Block2, Block1];
    options(message).any(|(number, _)| number & 2 != 0 && !known.contains(&number.into()))
}

/// Turns a proxy request into one for its origin server, and returns that server's address.
fn readdress(request: &mut Packet, local: SocketAddr) -> Option<SocketAddr> {
    let text = |option| String::from_utf8(request.get_first_option(option)?.clone()).ok();
    let proxy_uri = text(CoapOption::ProxyUri);
    let target = proxy_uri.clone().or_else(|| {
        let scheme = text(CoapOption::ProxyScheme)?;
        let host = text(CoapOption::UriHost).unwrap_or_else(|| local.ip().to_string());
        let host =
            if host.parse::<std::net::Ipv6Addr>().is_ok() { format!("[{host}]") } else { host };
        let port = request.get_first_option(CoapOption::UriPort);
        let port =
            port.map_or(Some(Scheme::Coap.default_port().into()), |port| option::decode(port))?;
        Some(format!("{scheme}://{host}:{port}"))
    })?;
    let uri = Uri::parse(&target).ok().filter(|uri| uri.origin().scheme() == Scheme::Coap)?;

    // Observe goes too: this proxy relays one response.
    use CoapOption::{Observe, ProxyScheme, ProxyUri, UriHost, UriPath, UriPort, UriQuery};
    let overridden = if proxy_uri.is_some() { &[UriPath, UriQuery][..] } else { &[] };
    for &option in [UriHost, Observe, UriPort, ProxyUri, ProxyScheme].iter().chain(overridden) {
        request.clear_option(option);
    }
    for (number, value) in uri.options(&mut vec![0; target.len()]).ok()? {
        request.add_option(number.into(), value.to_vec());
    }
    if uri.origin().host().name().is_some() {
        request.add_option(UriHost, uri.origin().host().to_string().into());
    }
    common::address_of(uri.origin()).ok()
}

fn run() -> common::Result<()> {
    let socket =
        &UdpSocket::bind(common::resolve(env::args().nth(1).ok_or("usage: proxy ADDR")?)?)?;
    let local = socket.local_addr()?;
    let (upstreams, pending) = (&Upstreams::default(), &Mutex::new(HashSet::new()));
    println!("listening on {local}");
    thread::scope(|scope| {
        serve::udp(socket, |request, client| {
            let mut response = CoapResponse::new(&request)?.message;
            // Retransmissions would queue up behind a slow request.
            let message = (client, request.header.message_id);
            pending.lock().unwrap().insert(message).then_some(())?;
            scope.spawn(move || {
                match forward(request, client, local, upstreams) {
                    Ok(mut upstream) => {
                        // libcoap echoes the option in its 4.02, which a client may then reject.
                        upstream.clear_option(OPTION_NUMBER.into());
                        options(&upstream)
                            .for_each(|(n, v)| response.add_option(n.into(), v.to_vec()));
                        (response.header.code, response.payload) =
                            (upstream.header.code, upstream.payload);
                    }
                    Err(status) => response.header.code = MessageClass::Response(status),
                }
                pending.lock().unwrap().remove(&message);
                serve::reply(socket, response, client);
            });
            None
        })
    })
}

fn main() -> ExitCode {
    common::exit(run())
}
