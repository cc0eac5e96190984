//! A link in memory, on tokio's paused clock, and the real stacks' ways onto it.

use std::collections::hash_map::{Entry, HashMap};
use std::sync::{Arc, Mutex};
use std::{convert::Infallible, io, net::SocketAddr, time::Duration};

use async_trait::async_trait;
use coap::client::{ClientTransport, CoAPClient};
use coap::server::{Listener, Responder, TransportRequestSender};
use coap_lite::Packet;
use tokio::runtime::{Builder, Runtime};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::task::JoinHandle;

/// Nothing is ever sent there.
pub const ADDRESS: SocketAddr =
    SocketAddr::new(std::net::IpAddr::V4(std::net::Ipv4Addr::LOCALHOST), 1);

/// For each datagram, the delay of each copy that arrives, in milliseconds.
pub type Fate = Box<dyn FnMut(&Packet) -> Vec<u64> + Send>;

pub fn perfect() -> Fate {
    Box::new(|_| vec![10])
}

/// Drops, repeats and delays, often beyond a retransmission or two.
pub fn lossy(seed: u64) -> Fate {
    let mut rng = fastrand::Rng::with_seed(seed);
    Box::new(move |_| match rng.u8(..20) {
        0..2 => vec![],
        2..4 => vec![rng.u64(10..5000)],
        4..7 => vec![rng.u64(10..50), rng.u64(10..5000)],
        _ => vec![rng.u64(10..50)],
    })
}

/// A runtime whose clock jumps to the next timer whenever every task waits.
pub fn paused_runtime() -> Runtime {
    Builder::new_current_thread().enable_time().start_paused(true).build().unwrap()
}

pub struct End {
    incoming: tokio::sync::Mutex<UnboundedReceiver<Vec<u8>>>,
    outgoing: UnboundedSender<Vec<u8>>,
    fate: Mutex<Fate>,
    /// The answer to each message ID so far, at an end that deduplicates.
    answers: Option<Mutex<HashMap<u16, Option<Vec<u8>>>>>,
}

/// The client's end and the server's.
pub fn link(requests: Fate, answers: Fate) -> (End, End) {
    let ((up, at_server), (down, at_client)) = (unbounded_channel(), unbounded_channel());
    let end = |incoming, outgoing, fate| End {
        incoming: tokio::sync::Mutex::new(incoming),
        outgoing,
        fate: Mutex::new(fate),
        answers: None,
    };
    (end(at_client, up, requests), end(at_server, down, answers))
}

impl End {
    /// As RFC 7252 asks of a server (section 4.5). coap-rs leaves it out.
    pub fn deduplicating(self) -> Self {
        Self { answers: Some(Mutex::default()), ..self }
    }

    pub fn into_client(self) -> CoAPClient<Self> {
        let mut client = CoAPClient::from_transport(self);
        client.set_random_factor(1.0);
        client
    }

    pub fn serve(self, mut answer: impl FnMut(Packet) -> Packet + Send + 'static) {
        tokio::spawn(async move {
            loop {
                let request = Packet::from_bytes(&self.take().await).unwrap();
                self.put(&answer(request).to_bytes().unwrap());
            }
        });
    }

    pub fn put(&self, datagram: &[u8]) {
        let packet = Packet::from_bytes(datagram).unwrap();
        if let Some(answers) = &self.answers {
            answers.lock().unwrap().insert(packet.header.message_id, Some(datagram.into()));
        }
        for delay in self.fate.lock().unwrap()(&packet) {
            let (outgoing, copy) = (self.outgoing.clone(), datagram.to_vec());
            tokio::spawn(async move {
                tokio::time::sleep(Duration::from_millis(delay)).await;
                outgoing.send(copy)
            });
        }
    }

    pub async fn take(&self) -> Vec<u8> {
        loop {
            let Some(datagram) = self.incoming.lock().await.recv().await else {
                return std::future::pending().await;
            };
            let Some(answers) = &self.answers else { return datagram };
            let id = u16::from_be_bytes([datagram[2], datagram[3]]);
            let earlier = match answers.lock().unwrap().entry(id) {
                Entry::Occupied(entry) => entry.get().clone(),
                Entry::Vacant(entry) => {
                    entry.insert(None);
                    return datagram;
                }
            };
            earlier.inspect(|answer| self.put(answer));
        }
    }

    async fn take_into(&self, buf: &mut [u8]) -> usize {
        let datagram = self.take().await;
        buf[..datagram.len()].copy_from_slice(&datagram);
        datagram.len()
    }
}

#[async_trait]
impl ClientTransport for End {
    async fn recv(&self, buf: &mut [u8]) -> io::Result<(usize, Option<SocketAddr>)> {
        Ok((self.take_into(buf).await, None))
    }

    async fn send(&self, buf: &[u8]) -> io::Result<usize> {
        self.put(buf);
        Ok(buf.len())
    }
}

#[async_trait]
impl Listener for End {
    async fn listen(
        self: Box<Self>,
        server: TransportRequestSender,
    ) -> io::Result<JoinHandle<io::Result<()>>> {
        let end = Arc::new(*self);
        Ok(tokio::spawn(async move {
            while server.send((end.take().await, end.clone())).is_ok() {}
            Ok(())
        }))
    }
}

#[async_trait]
impl Responder for End {
    async fn respond(&self, response: Vec<u8>) {
        self.put(&response);
    }

    fn address(&self) -> SocketAddr {
        ADDRESS
    }
}

impl embedded_nal_async::UnconnectedUdp for End {
    type Error = Infallible;

    async fn send(&mut self, _: SocketAddr, _: SocketAddr, data: &[u8]) -> Result<(), Infallible> {
        self.put(data);
        Ok(())
    }

    async fn receive_into(
        &mut self,
        buf: &mut [u8],
    ) -> Result<(usize, SocketAddr, SocketAddr), Infallible> {
        Ok((self.take_into(buf).await, ADDRESS, ADDRESS))
    }
}
