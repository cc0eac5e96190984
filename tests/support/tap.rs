//! A relay between one client and one server, which shows what went on the wire.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use coap::{UdpCoAPClient, client::UdpTransport};
use coap_lite::Packet;
use tokio::{net::UdpSocket, task::JoinHandle, time::sleep};

/// It stops with this value.
pub struct Tap {
    address: SocketAddr,
    log: Arc<Mutex<Vec<Packet>>>,
    relay: JoinHandle<()>,
}

impl Tap {
    pub async fn to(server: SocketAddr) -> Self {
        Self::delaying(server, Duration::ZERO).await
    }

    pub async fn delaying(server: SocketAddr, delay: Duration) -> Self {
        let socket = Arc::new(UdpSocket::bind("127.0.0.1:0").await.unwrap());
        let (address, log) = (socket.local_addr().unwrap(), Arc::<Mutex<Vec<_>>>::default());
        let (seen, mut client, mut buf) = (log.clone(), None, vec![0; 65_535]);
        let relay = tokio::spawn(async move {
            loop {
                let (len, sender) = socket.recv_from(&mut buf).await.unwrap();
                let is_answer = sender == server;
                if !is_answer {
                    client = Some(sender);
                }
                // An answer may still be on its way to the last user of this port.
                let Some(client) = client else { continue };
                seen.lock().unwrap().push(Packet::from_bytes(&buf[..len]).unwrap());
                let (socket, datagram) = (socket.clone(), buf[..len].to_vec());
                tokio::spawn(async move {
                    sleep(delay).await;
                    socket.send_to(&datagram, if is_answer { client } else { server }).await
                });
            }
        });
        Self { address, log, relay }
    }

    pub async fn transport(&self) -> UdpTransport {
        let socket = UdpSocket::bind("127.0.0.1:0").await.unwrap();
        UdpTransport { socket, peer_addr: self.address }
    }

    pub async fn client(&self) -> UdpCoAPClient {
        UdpCoAPClient::from_transport(self.transport().await)
    }

    /// The messages in both directions since the last call.
    pub fn take(&self) -> Vec<Packet> {
        std::mem::take(&mut self.log.lock().unwrap())
    }

    pub fn take_requests(&self) -> Vec<Packet> {
        self.take().into_iter().filter(crate::common::serve::is_request).collect()
    }
}

impl Drop for Tap {
    fn drop(&mut self) {
        self.relay.abort();
    }
}
