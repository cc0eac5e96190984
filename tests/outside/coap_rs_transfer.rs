//! What coap-rs's client needs besides the recipe of docs/adopting.md. It is a module of that client.

use std::{io, net::SocketAddr, sync::Mutex};

use coap_lite::{CoapRequest, CoapResponse, MessageType, Packet};
use coap_path_abbrev::adapters::coap_lite::{abbreviate, options};
use coap_path_abbrev::client::{self, Delivery, Exchange, Outcome, Peer, Support};
use coap_path_abbrev::{Form, Registry};

use super::{ClientTransport, CoAPClient, recipe};

pub struct Transfer<'a> {
    pub support: Support,
    pub peer: &'a Mutex<Peer>,
    pub exchange: Option<Exchange>,
    /// Without this, each message starts an `Exchange`: the mistake that the page warns of.
    pub keeps_exchange: bool,
}

impl Transfer<'_> {
    pub(super) async fn send<T: ClientTransport + 'static>(
        &mut self,
        client: &CoAPClient<T>,
        request: &mut CoapRequest<SocketAddr>,
    ) -> io::Result<CoapResponse> {
        self.exchange.take_if(|_| !self.keeps_exchange);
        let (message, peer) = (&mut request.message, self.peer);
        let exchange = self.exchange.get_or_insert_with(|| start(message, self.support, peer));
        let mut layer = MessageLayer { client, message, response: None };
        recipe::send(&mut layer, exchange, |it, outcome| peer.lock().unwrap().handle(it, outcome))
            .await?;
        layer.response.ok_or(io::ErrorKind::TimedOut.into())
    }
}

fn start(first: &Packet, support: Support, peer: &Mutex<Peer>) -> Exchange {
    let delivery = match first.header.get_type() {
        MessageType::NonConfirmable => Delivery::NonConfirmable,
        _ => Delivery::Confirmable,
    };
    let abbrev = client::abbreviation(options(first), Registry);
    let numbers = options(first).map(|(number, _)| number);
    recipe::start(abbrev, support, delivery, numbers, &peer.lock().unwrap())
}

impl<T: ClientTransport + 'static> CoAPClient<T> {
    pub async fn send(&self, request: CoapRequest<SocketAddr>) -> io::Result<CoapResponse> {
        let (support, peer) = (Support::Unknown, &Mutex::default());
        self.send_as(request, Transfer { support, peer, exchange: None, keeps_exchange: true })
            .await
    }

    pub async fn send_as(
        &self,
        request: CoapRequest<SocketAddr>,
        mut transfer: Transfer<'_>,
    ) -> io::Result<CoapResponse> {
        let callers_token = request.message.get_token().to_vec();
        let mut response = self.send_in_blocks(request, &mut transfer).await?;
        response.message.set_token(callers_token);
        Ok(response)
    }
}

struct MessageLayer<'a, T: ClientTransport + 'static> {
    client: &'a CoAPClient<T>,
    message: &'a mut Packet,
    response: Option<CoapResponse>,
}

impl<T: ClientTransport + 'static> recipe::Stack for MessageLayer<'_, T> {
    type Error = io::Error;

    /// coap-rs retransmits only while `transmit` waits.
    fn stop_retransmitting(&mut self) {}

    fn renew_message_id(&mut self) {
        self.message.header.message_id = self.client.gen_message_id();
    }

    fn renew_token(&mut self) {
        self.message.set_token(rand::random::<[u8; 4]>().into());
    }
}

impl<T: ClientTransport + 'static> recipe::AsyncStack for MessageLayer<'_, T> {
    async fn transmit(&mut self, exchange: &mut Exchange) -> io::Result<Outcome> {
        let mut request = CoapRequest { message: self.message.clone(), ..CoapRequest::new() };
        if exchange.form() == Form::Abbreviated {
            abbreviate(&mut request.message, Registry);
        }
        self.response = match self.client.send_single_request(&request).await {
            Err(error) if error.kind() == io::ErrorKind::TimedOut => None,
            result => Some(result?),
        };
        Ok(match self.response.as_ref().map(|it| &it.message.header) {
            None => Outcome::Silence,
            Some(header) if header.get_type() == MessageType::Reset => Outcome::Reset,
            Some(header) => Outcome::Response(header.code.into()),
        })
    }
}
