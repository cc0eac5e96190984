//! Runs a `coap-handler` tree on `coap-lite` packets.

use std::net::{SocketAddr, UdpSocket};

use coap_handler::Handler;
use coap_lite::{CoapResponse, MessageType, Packet, ResponseType};
use coap_message::error::RenderableOnMinimal;
use coap_path_abbrev::datagram;

/// The reply to `request`. `None` if it is no request.
pub fn respond(handler: &mut impl Handler, request: &Packet) -> Option<Packet> {
    let blank = || CoapResponse::new(request).filter(|_| is_request(request)).map(|r| r.message);
    let mut response = blank()?;
    let is_rendered = match handler.extract_request_data(request) {
        Ok(data) => handler.build_response(&mut response, data).is_ok(),
        Err(error) => error.render(&mut response).is_ok(),
    };
    if !is_rendered {
        response = blank()?;
        response.header.code = coap_lite::MessageClass::Response(ResponseType::InternalServerError);
    }
    Some(response)
}

pub fn is_request(packet: &Packet) -> bool {
    (1..32).contains(&u8::from(packet.header.code))
}

/// Answers datagrams for ever. `answer` gets only requests.
pub fn udp(socket: &UdpSocket, mut answer: impl FnMut(Packet, SocketAddr) -> Option<Packet>) -> ! {
    let mut buf = vec![0; 65_535];
    loop {
        let Ok((len, client)) = socket.recv_from(&mut buf) else { continue };
        let response = match super::udp::parse(&buf[..len]) {
            Some(request) if is_request(&request) => answer(request, client),
            // A ping, or anything else that is confirmable and no request (RFC 7252, section 4.2).
            _ => datagram::reset(&buf[..len]).and_then(|reset| Packet::from_bytes(&reset).ok()),
        };
        if let Some(response) = response {
            reply(socket, response, client);
        }
    }
}

pub fn reply(socket: &UdpSocket, mut response: Packet, client: SocketAddr) {
    if response.header.get_type() == MessageType::NonConfirmable {
        response.header.message_id = super::udp::next_message_id();
    }
    let bytes = response.to_bytes_unlimited().map_err(std::io::Error::other);
    if let Err(error) = bytes.and_then(|bytes| socket.send_to(&bytes, client)) {
        eprintln!("{client}: {error}");
    }
}
