//! The little of a CoAP stack that `coap-lite` leaves to its users.

#![allow(dead_code, reason = "each example uses a part")]

pub mod blocks;
pub mod body;
pub mod fetch;
pub mod serve;
pub mod tcp;
pub mod udp;
pub mod upstream;

use std::{error::Error, io, net::SocketAddr, net::ToSocketAddrs, process::ExitCode};

use coap_path_abbrev::transport::Origin;

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub fn exit(result: Result<()>) -> ExitCode {
    result.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

pub fn address_of(origin: Origin<'_>) -> io::Result<SocketAddr> {
    let host = match (origin.host().ip(), origin.host().zone()) {
        (Some(ip), None) => return Ok((ip, origin.port()).into()),
        // The resolver knows the interfaces by name.
        (Some(ip), Some(zone)) => format!("{ip}%{zone}"),
        (None, _) => origin.host().to_string(),
    };
    resolve((host, origin.port()))
}

/// The lowest address, so that the client and the server agree on one for `localhost`.
pub fn resolve(name: impl ToSocketAddrs) -> io::Result<SocketAddr> {
    name.to_socket_addrs()?.min().ok_or(io::ErrorKind::NotFound.into())
}
