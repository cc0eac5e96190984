//! One request and its response over UDP (RFC 7252, section 4).

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU16, Ordering};
use std::time::{Duration, Instant};

use coap_lite::{MessageClass, MessageType, Packet};

const FIRST_WAIT: Duration = Duration::from_secs(2);
const TRANSMISSIONS: u32 = 5;
const WAIT_AFTER_ACK: Duration = Duration::from_secs(30);

pub fn connect(server: SocketAddr) -> io::Result<UdpSocket> {
    let local: IpAddr = match server.ip() {
        ip if ip.to_canonical().is_loopback() => ip,
        IpAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
        IpAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
    };
    let socket = UdpSocket::bind((local, 0))?;
    socket.connect(server)?;
    Ok(socket)
}

/// Counts from a random start. Random IDs would soon repeat one that the peer still remembers.
pub fn next_message_id() -> u16 {
    static NEXT: LazyLock<AtomicU16> = LazyLock::new(|| fastrand::u16(..).into());
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// The response or the Reset, or `None` after silence.
pub fn exchange(socket: &UdpSocket, request: &Packet) -> io::Result<Option<Packet>> {
    let is_confirmable = request.header.get_type() == MessageType::Confirmable;
    for attempt in 0..if is_confirmable { TRANSMISSIONS } else { 1 } {
        send(socket, request)?;
        let mut deadline = Instant::now() + FIRST_WAIT * (1 << attempt);
        let mut is_acknowledged = false;
        while let Some(reply) = receive(socket, deadline)? {
            let is_response = reply.header.code != MessageClass::Empty;
            if is_response && reply.get_token() == request.get_token() {
                if reply.header.get_type() == MessageType::Confirmable {
                    send(socket, &acknowledgement(&reply))?;
                }
                return Ok(Some(reply));
            }
            if !is_response && reply.header.message_id == request.header.message_id {
                if reply.header.get_type() == MessageType::Reset {
                    return Ok(Some(reply));
                }
                (is_acknowledged, deadline) = (true, Instant::now() + WAIT_AFTER_ACK);
            }
        }
        if is_acknowledged {
            break;
        }
    }
    Ok(None)
}

fn acknowledgement(message: &Packet) -> Packet {
    let mut ack = Packet::new();
    ack.header.set_type(MessageType::Acknowledgement);
    (ack.header.code, ack.header.message_id) = (MessageClass::Empty, message.header.message_id);
    ack
}

fn send(socket: &UdpSocket, packet: &Packet) -> io::Result<usize> {
    socket.send(&packet.to_bytes().map_err(io::Error::other)?)
}

fn receive(socket: &UdpSocket, deadline: Instant) -> io::Result<Option<Packet>> {
    let mut buf = vec![0; 65_535];
    while let Some(left) = deadline.checked_duration_since(Instant::now()).filter(|d| !d.is_zero())
    {
        socket.set_read_timeout(Some(left))?;
        match socket.recv(&mut buf).map(|len| Packet::from_bytes(&buf[..len])) {
            Ok(Ok(packet)) => return Ok(Some(packet)),
            Err(error) if !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                return Err(error);
            }
            _ => {}
        }
    }
    Ok(None)
}
