//! One request and its response over UDP (RFC 7252, section 4).

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU16, Ordering};
use std::time::{Duration, Instant};

use coap_lite::MessageType::{Acknowledgement, Confirmable, NonConfirmable, Reset};
use coap_lite::Packet;
use coap_path_abbrev::datagram;

/// The first byte of an acknowledgement without a token.
const EMPTY_ACK: u8 = 0x60;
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

/// `None` for a malformed message, and for another version than 1 (RFC 7252, section 3).
pub fn parse(datagram: &[u8]) -> Option<Packet> {
    Packet::from_bytes(datagram).ok().filter(|packet| packet.header.get_version() == 1)
}

/// Counts from a random start. Random IDs would soon repeat one that the peer still remembers.
pub fn next_message_id() -> u16 {
    static NEXT: LazyLock<AtomicU16> = LazyLock::new(|| fastrand::u16(..).into());
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// The response or the Reset, or `None` after silence.
pub fn exchange(socket: &UdpSocket, request: &Packet) -> io::Result<Option<Packet>> {
    let is_confirmable = request.header.get_type() == Confirmable;
    for attempt in 0..if is_confirmable { TRANSMISSIONS } else { 1 } {
        socket.send(&request.to_bytes().map_err(io::Error::other)?)?;
        let mut deadline = Instant::now() + FIRST_WAIT * (1 << attempt);
        let mut is_acknowledged = false;
        while let Some(bytes) = receive(socket, deadline)? {
            match parse(&bytes) {
                Some(reply) if answers(&reply, request) => {
                    if reply.header.get_type() == Confirmable {
                        let [high, low] = reply.header.message_id.to_be_bytes();
                        socket.send(&[EMPTY_ACK, 0, high, low])?;
                    }
                    return Ok(Some(reply));
                }
                Some(reply) if !is_acknowledged && is_empty_ack_of(&reply, request) => {
                    (is_acknowledged, deadline) = (true, Instant::now() + WAIT_AFTER_ACK);
                }
                // A server may hold back its next response until an old confirmable one is answered.
                _ => {
                    if let Some(reset) = datagram::reset(&bytes) {
                        socket.send(&reset)?;
                    }
                }
            }
        }
        if is_acknowledged {
            break;
        }
    }
    Ok(None)
}

/// RFC 7252, section 5.3.2.
fn answers(reply: &Packet, request: &Packet) -> bool {
    let has_id = reply.header.message_id == request.header.message_id;
    let is_response = u8::from(reply.header.code) >> 5 >= 2;
    let is_ours = is_response && reply.get_token() == request.get_token();
    match reply.header.get_type() {
        Reset => has_id,
        Acknowledgement => has_id && is_ours,
        Confirmable | NonConfirmable => is_ours,
    }
}

fn is_empty_ack_of(reply: &Packet, request: &Packet) -> bool {
    let header = &reply.header;
    (header.get_type(), header.code.into(), header.message_id)
        == (Acknowledgement, 0, request.header.message_id)
}

fn receive(socket: &UdpSocket, deadline: Instant) -> io::Result<Option<Vec<u8>>> {
    let mut buf = vec![0; 65_535];
    while let Some(left) = deadline.checked_duration_since(Instant::now()).filter(|d| !d.is_zero())
    {
        socket.set_read_timeout(Some(left))?;
        match socket.recv(&mut buf) {
            Ok(len) => return Ok(Some(buf[..len].into())),
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}
