//! Expansion in front of the server's block cache and router.

extern crate std;

use std::{boxed::Box, io};

use async_trait::async_trait;
use coap::server::{Listener, TransportRequestSender};
use tokio::{sync::mpsc, task::JoinHandle};

use super::buffer::in_vec;
use crate::Lookup;
use crate::datagram::{self, Error, Payload};
use crate::rewrite::{self, Framing};

/// A listener whose requests reach the server spelled out.
///
/// Expanding in a handler is too late: the block cache has already mixed up resources by then.
/// A malformed datagram gets a Reset if it is confirmable. A refused request gets its 4.02 even on
/// multicast, because a listener does not tell where a request was sent to.
#[derive(Debug)]
pub struct Expanding<L, T> {
    listener: L,
    table: T,
}

impl<L: Listener, T: Lookup> Expanding<L, T> {
    /// Wraps a UDP or DTLS listener.
    pub const fn new(listener: L, table: T) -> Self {
        Self { listener, table }
    }
}

#[async_trait]
impl<L: Listener + 'static, T: Lookup + Send + Sync + 'static> Listener for Expanding<L, T> {
    async fn listen(
        self: Box<Self>,
        server: TransportRequestSender,
    ) -> io::Result<JoinHandle<io::Result<()>>> {
        let Self { listener, table } = *self;
        let (sender, mut received) = mpsc::unbounded_channel();
        let handle = Box::new(listener).listen(sender).await?;
        tokio::spawn(async move {
            while let Some((mut message, responder)) = received.recv().await {
                match in_vec(&mut message, |buf, len| {
                    rewrite::expand(Framing::Udp, buf, len, table)
                }) {
                    Ok(()) => {
                        if server.send((message, responder)).is_err() {
                            break;
                        }
                    }
                    Err(Error::Refused(_)) => {
                        // The server answers a non-confirmable request under its message ID, too.
                        let id = u16::from_be_bytes([message[2], message[3]]);
                        let refuse =
                            |buf: &mut _, len| datagram::refuse(buf, len, id, Payload::Empty);
                        if in_vec(&mut message, refuse).is_ok() {
                            responder.respond(message).await;
                        }
                    }
                    Err(_) => {
                        if let Some(reset) = datagram::reset(&message) {
                            responder.respond(reset.into()).await;
                        }
                    }
                }
            }
        });
        Ok(handle)
    }
}
