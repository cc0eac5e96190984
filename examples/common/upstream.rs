//! A proxy's sockets. Each client keeps one for each server, because a server such as aiocoap
//! knows a transfer in blocks by the port that it comes from.

use std::net::{SocketAddr, UdpSocket};
use std::sync::{Arc, Mutex};
use std::{collections::VecDeque, io};

use coap_lite::Packet;

use super::udp;

const MAX_SOCKETS: usize = 64;

/// A client and a server.
type Route = (SocketAddr, SocketAddr);

/// The one that was used last comes first.
#[derive(Default)]
pub struct Upstreams(Mutex<VecDeque<(Route, Arc<Mutex<Upstream>>)>>);

struct Upstream {
    socket: UdpSocket,
    last_message_id: u16,
}

impl Upstreams {
    /// As [`udp::exchange`]. The requests on one route take turns, and wait for no other route.
    pub fn exchange(&self, route: Route, mut request: Packet) -> io::Result<Option<Packet>> {
        let upstream = self.find_or_open(route)?;
        let Upstream { socket, last_message_id } = &mut *upstream.lock().unwrap();
        *last_message_id = last_message_id.wrapping_add(1);
        request.header.message_id = *last_message_id;
        // Under the client's token, a late answer to its last request would pass for this one's.
        request.set_token(fastrand::u32(..).to_be_bytes().into());
        udp::exchange(socket, &request)
    }

    fn find_or_open(&self, route: Route) -> io::Result<Arc<Mutex<Upstream>>> {
        let mut kept = self.0.lock().unwrap();
        let upstream = match kept.iter().position(|it| it.0 == route).and_then(|at| kept.remove(at))
        {
            Some((_, upstream)) => upstream,
            None => {
                let (socket, last_message_id) = (udp::connect(route.1)?, fastrand::u16(..));
                Arc::new(Mutex::new(Upstream { socket, last_message_id }))
            }
        };
        kept.push_front((route, upstream.clone()));
        kept.truncate(MAX_SOCKETS);
        Ok(upstream)
    }
}
