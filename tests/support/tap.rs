//! A relay for coap-rs's client, which shows what went on the wire.

use std::{net::SocketAddr, sync::mpsc, time::Duration};

use coap::{UdpCoAPClient, client::UdpTransport};
use coap_lite::Packet;
use tokio::net::UdpSocket;

use crate::relay::Relay;

pub struct Tap {
    relay: Relay,
    seen: mpsc::Receiver<Packet>,
}

impl Tap {
    pub fn to(server: SocketAddr) -> Self {
        Self::delaying(server, Duration::ZERO)
    }

    pub fn delaying(server: SocketAddr, delay: Duration) -> Self {
        let (log, seen) = mpsc::channel();
        Self {
            relay: Relay::to(server, move |_, message| log.send(message).ok().map(|()| delay)),
            seen,
        }
    }

    pub async fn transport(&self) -> UdpTransport {
        let socket = UdpSocket::bind("127.0.0.1:0").await.unwrap();
        UdpTransport { socket, peer_addr: self.relay.address() }
    }

    pub async fn client(&self) -> UdpCoAPClient {
        UdpCoAPClient::from_transport(self.transport().await)
    }

    /// The messages in both directions since the last call.
    pub fn take(&self) -> Vec<Packet> {
        self.seen.try_iter().collect()
    }

    pub fn take_requests(&self) -> Vec<Packet> {
        self.take().into_iter().filter(crate::common::serve::is_request).collect()
    }
}
