//! `embedded-nal-coap` on a loopback socket.

use std::{cell::RefCell, io, net::SocketAddr, rc::Rc, thread, time::Duration};

use coap_handler::Handler;
use coap_handler_implementations::new_dispatcher;
use embedded_nal_async::UnconnectedUdp;
use embedded_nal_coap::{CoAPShared, RequestingCoAPClient};
use rand_core::{OsRng, TryRngCore};
use tokio::{net::UdpSocket, runtime};

use crate::Result;

/// The stack never retransmits, and would wait for ever.
const TIME_LIMIT: Duration = Duration::from_secs(20);

/// The datagrams that a socket has sent.
pub type Sent = Rc<RefCell<Vec<Vec<u8>>>>;

struct Loopback {
    socket: UdpSocket,
    sent: Sent,
}

impl UnconnectedUdp for Loopback {
    type Error = io::Error;

    async fn send(&mut self, _: SocketAddr, remote: SocketAddr, data: &[u8]) -> io::Result<()> {
        self.sent.borrow_mut().push(data.to_vec());
        self.socket.send_to(data, remote).await.map(drop)
    }

    async fn receive_into(
        &mut self,
        buf: &mut [u8],
    ) -> io::Result<(usize, SocketAddr, SocketAddr)> {
        let (len, remote) = self.socket.recv_from(buf).await?;
        Ok((len, self.socket.local_addr()?, remote))
    }
}

/// Serves on a new port, until the process ends.
pub fn serve<H: Handler>(handler: impl FnOnce() -> H + Send + 'static) -> Result<SocketAddr> {
    let socket = std::net::UdpSocket::bind("127.0.0.1:0")?;
    socket.set_nonblocking(true)?;
    let address = socket.local_addr()?;
    let runtime = runtime::Builder::new_current_thread().enable_all().build()?;
    thread::spawn(move || {
        runtime.block_on(async {
            let mut socket = Loopback { socket: socket.try_into()?, sent: Sent::default() };
            let shared = CoAPShared::<1>::new();
            shared.split().1.run(&mut socket, &mut handler(), &mut OsRng.unwrap_err()).await
        })
    });
    Ok(address)
}

/// Runs `client` with a stack that sends to `server`.
pub fn connect<O>(
    server: SocketAddr,
    client: impl AsyncFnOnce(&mut RequestingCoAPClient<'_, 1>, &Sent) -> Result<O>,
) -> Result<O> {
    runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let sent = Sent::default();
        let mut socket =
            Loopback { socket: UdpSocket::bind("127.0.0.1:0").await?, sent: sent.clone() };
        let (shared, mut nothing, mut rng) =
            (CoAPShared::new(), new_dispatcher(), OsRng.unwrap_err());
        let (requests, runner) = shared.split();
        let mut stack = requests.to(server);
        tokio::select! {
            output = tokio::time::timeout(TIME_LIMIT, client(&mut stack, &sent)) => output?,
            end = runner.run(&mut socket, &mut nothing, &mut rng) => {
                Err(format!("the stack stopped: {end:?}").into())
            }
        }
    })
}
