//! A relay between one client and one server, which loses and delays datagrams on demand.

use std::net::{SocketAddr, UdpSocket};
use std::{sync::Arc, thread, time::Duration};

use coap_lite::Packet;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sender {
    Client,
    Server,
}

/// It stops with this value.
pub struct Relay(Arc<UdpSocket>);

impl Relay {
    /// `fate` gives each message's delay, or `None` to lose it.
    pub fn to(
        server: SocketAddr,
        mut fate: impl FnMut(Sender, Packet) -> Option<Duration> + Send + 'static,
    ) -> Self {
        let relay = Self(UdpSocket::bind("127.0.0.1:0").unwrap().into());
        relay.0.set_read_timeout(Some(Duration::from_millis(100))).unwrap();
        let (socket, mut client, mut buf) = (Arc::downgrade(&relay.0), None, vec![0; 65_535]);
        thread::spawn(move || {
            while let Some(socket) = socket.upgrade() {
                let Ok((len, source)) = socket.recv_from(&mut buf) else { continue };
                let (sender, target) = match client {
                    Some(client) if source == server => (Sender::Server, client),
                    // An answer may still be on its way to the last user of this port.
                    None if source == server => continue,
                    _ => {
                        client = Some(source);
                        (Sender::Client, server)
                    }
                };
                let datagram = buf[..len].to_vec();
                match fate(sender, Packet::from_bytes(&datagram).unwrap()) {
                    None => {}
                    // Threads could overtake each other.
                    Some(Duration::ZERO) => drop(socket.send_to(&datagram, target)),
                    Some(delay) => drop(thread::spawn(move || {
                        thread::sleep(delay);
                        socket.send_to(&datagram, target)
                    })),
                }
            }
        });
        relay
    }

    pub fn address(&self) -> SocketAddr {
        self.0.local_addr().unwrap()
    }
}
