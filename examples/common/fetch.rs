//! A request with fallback, whose response may come in blocks.

use std::net::{TcpStream, UdpSocket};

use coap_lite::{CoapOption, MessageType, Packet};
use coap_path_abbrev::adapters::coap_lite::{abbreviate, options};
use coap_path_abbrev::client::{self, Delivery, Next, Outcome, Peer, Support};
use coap_path_abbrev::transport::{Origin, Scheme};
use coap_path_abbrev::{Form, Registry, option, server::BAD_OPTION};

use super::{Result, address_of, body::Body, tcp, udp};

pub enum Link {
    Udp(UdpSocket),
    Tcp(tcp::Connection),
}

impl Link {
    pub fn open(origin: Origin<'_>) -> Result<Self> {
        Ok(match origin.scheme() {
            Scheme::Coap => Self::Udp(udp::connect(address_of(origin)?)?),
            Scheme::CoapTcp => {
                Self::Tcp(tcp::Connection::open(TcpStream::connect(address_of(origin)?)?)?)
            }
            _ => return Err("this example speaks coap and coap+tcp only".into()),
        })
    }

    /// Sends the spelled-out `request` in the form that `support` and `peer` call for. Returns a
    /// success with its whole body, or an error response with its own text alone.
    pub fn fetch(
        &mut self,
        mut request: Packet,
        support: Support,
        peer: &mut Peer,
    ) -> Result<Packet> {
        let delivery = match (&self, request.header.get_type()) {
            (Self::Udp(_), MessageType::NonConfirmable) => Delivery::NonConfirmable,
            _ => Delivery::Confirmable,
        };
        let abbrev = client::abbreviation(options(&request), Registry);
        let numbers = options(&request).map(|(number, _)| number);
        let mut exchange = peer.start(abbrev, support, delivery, numbers);
        let mut body = Body::default();
        loop {
            let (outcome, response) = self.attempt(request.clone(), exchange.form())?;
            response.iter().try_for_each(check_options)?;
            if peer.handle(&mut exchange, outcome) == Next::Resend {
                continue;
            }
            let mut response = response.ok_or_else(|| format!("no response: {outcome:?}"))?;
            if !is_success(&response) {
                return Ok(response);
            }
            let Some(next) = body.append(&response)? else {
                response.payload = body.bytes;
                return Ok(response);
            };
            request.set_option(CoapOption::Block2, [option::encode(next).as_bytes().into()].into());
        }
    }

    fn attempt(&mut self, mut request: Packet, form: Form) -> Result<(Outcome, Option<Packet>)> {
        if form == Form::Abbreviated {
            abbreviate(&mut request, Registry);
        }
        request.header.message_id = udp::next_message_id();
        request.set_token(fastrand::u32(..).to_be_bytes().into());
        let (transport, reply) = match self {
            Self::Udp(socket) => ("UDP", udp::exchange(socket, &request)?),
            Self::Tcp(stream) => {
                stream.send(&request)?;
                let mut reply = stream.receive()?;
                while reply.get_token() != request.get_token() {
                    reply = stream.receive()?;
                }
                ("TCP", Some(reply))
            }
        };
        let (outcome, response) = match reply {
            None => (Outcome::Silence, None),
            Some(reply) if reply.header.get_type() == MessageType::Reset => (Outcome::Reset, None),
            Some(reply) => (Outcome::Response(reply.header.code.into()), Some(reply)),
        };
        let result = response.as_ref().map_or(format!("{outcome:?}"), |r| r.header.get_code());
        let numbers: Vec<u16> = options(&request).map(|(number, _)| number).collect();
        eprintln!("{transport} {form:?}, options {numbers:?} -> {result}");
        Ok((outcome, response))
    }
}

/// The only critical option that this client knows is a single Block2 (RFC 7252, section 5.4).
fn check_options(response: &Packet) -> Result<()> {
    // A 4.02 may echo what the server refused.
    if u8::from(response.header.code) == BAD_OPTION {
        return Ok(());
    }
    let mut block2 = Some(u16::from(CoapOption::Block2));
    let mut critical = options(response).map(|(number, _)| number).filter(|number| number & 1 == 1);
    match critical.find(|&number| block2.take_if(|it| *it == number).is_none()) {
        Some(number) => {
            Err(format!("cannot process the response's critical option {number}").into())
        }
        None => Ok(()),
    }
}

pub fn is_success(response: &Packet) -> bool {
    u8::from(response.header.code) >> 5 == 2
}
