//! Abbreviation behind the whole client.

extern crate std;

use std::{boxed::Box, io, net::SocketAddr};

use async_trait::async_trait;
use coap::client::ClientTransport;

use super::buffer::in_vec;
use crate::Lookup;
use crate::rewrite::{self, Framing};

/// A transport that abbreviates, for a server that is **known to support every value in the table**.
///
/// Each request that the client sends through it goes out abbreviated, if its path is in the table.
/// That covers the client's `send`, `observe_with` and `edhoc_initiate`. Every other message passes
/// unchanged.
///
/// - **There is no fallback.** If support is only likely, use [`send`](super::send) on a client
///   without this wrapper. A server that ignores the option, as a stock coap-rs does, **serves `/`**.
/// - If the server refuses with a Reset, any request times out, an upload or an observation too.
/// - If it refuses with 4.02, you get that response. An upload in blocks gives the error `Unsupported`
///   instead, unless the 4.02 echoes Block1. `observe` and `observe_with` give `NotFound`.
/// - A wrapped client has no `send_multicast`, `send_all_coap`, `set_broadcast` or
///   `create_receiver_for`. `discover`, `get`, `post` and the others that take a URL open their own
///   socket, and spell the path out. In place of these methods, call
///   [`coap_lite::abbreviate`](crate::adapters::coap_lite::abbreviate) on your request, and send it
///   with an ordinary `UdpCoAPClient`.
///
/// ```
/// use coap::client::{CoAPClient, UdpTransport};
/// use coap_path_abbrev::{adapters::coap::Abbreviating, table};
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> std::io::Result<()> {
/// let socket = tokio::net::UdpSocket::bind("127.0.0.1:0").await?;
/// let udp = UdpTransport { socket, peer_addr: ([127, 0, 0, 1], 5683).into() };
/// let client = CoAPClient::from_transport(Abbreviating::new(udp, table!["/.well-known/edhoc"]));
/// # Ok(())
/// # }
/// ```
#[derive(Debug)]
pub struct Abbreviating<C, T> {
    transport: C,
    table: T,
}

impl<C: ClientTransport, T: Lookup> Abbreviating<C, T> {
    /// Wraps a UDP transport, or the DTLS one that `DtlsConnection::try_new` returns.
    ///
    /// `Registry` grows with later releases of this crate, and the server may not. So list the
    /// server's values in a [`table!`](crate::table), unless both are updated together.
    pub const fn new(transport: C, table: T) -> Self {
        Self { transport, table }
    }
}

#[async_trait]
impl<C: ClientTransport, T: Lookup + Send + Sync> ClientTransport for Abbreviating<C, T> {
    async fn recv(&self, buf: &mut [u8]) -> io::Result<(usize, Option<SocketAddr>)> {
        self.transport.recv(buf).await
    }

    async fn send(&self, buf: &[u8]) -> io::Result<usize> {
        let mut message = buf.to_vec();
        let abbreviate = |buf: &mut _, len| rewrite::abbreviate(Framing::Udp, buf, len, self.table);
        // A malformed message is left as it is, and goes out all the same.
        let _ = in_vec(&mut message, abbreviate);
        self.transport.send(&message).await?;
        Ok(buf.len())
    }
}
