//! What coap-rs's client needs besides the recipe of docs/adopting.md. It is a module of that client.

use std::{io, net::SocketAddr, sync::Mutex};

use coap_lite::{CoapRequest, CoapResponse, Packet};
use coap_path_abbrev::Registry;
use coap_path_abbrev::client::{Exchange, Peer, Support};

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
        mut client: &CoAPClient<T>,
        request: &mut CoapRequest<SocketAddr>,
    ) -> io::Result<CoapResponse> {
        self.exchange.take_if(|_| !self.keeps_exchange);
        let (message, peer) = (&mut request.message, self.peer);
        let start = || recipe::start(message, Registry, self.support, peer);
        let exchange = self.exchange.get_or_insert_with(start);
        let answer = recipe::send(&mut client, message, Registry, exchange, peer).await?;
        Ok(CoapResponse { message: answer.ok_or(io::ErrorKind::TimedOut)? })
    }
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

impl<T: ClientTransport + 'static> recipe::MessageLayer for &CoAPClient<T> {
    type Error = io::Error;

    fn new_message_id(&mut self) -> u16 {
        self.gen_message_id()
    }

    fn new_token(&mut self) -> [u8; 4] {
        rand::random()
    }

    async fn transmit(&mut self, message: Packet) -> io::Result<Option<Packet>> {
        match self.send_single_request(&CoapRequest { message, ..CoapRequest::new() }).await {
            Err(error) if error.kind() == io::ErrorKind::TimedOut => Ok(None),
            result => Ok(Some(result?.message)),
        }
    }
}
