//! A request with fallback.

extern crate std;

use std::{io, mem, net::SocketAddr};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, CoapResponse, MessageType, Packet};

use super::{blocks::Transfer, channel::Channel, stamps::observe};
use crate::adapters::coap_lite::{abbreviate, options};
use crate::client::{self, Delivery, Exchange, Next, Outcome, Peer, Support};
use crate::{Form, Lookup};

/// Like [`CoAPClient::send`] for a spelled-out `request`, but abbreviates and falls back as
/// `support` and `peer` direct. It never repeats a request that got a successful response.
///
/// - In tentative use it runs block-wise transfer itself, because the client hides which block a
///   result belongs to. [The manual](crate::manual::stacks#coap-coap-rs) has the differences.
/// - The client hides Resets, so they take effect as silence, after its time-out.
/// - [`Peer::start`] lists the options beside which only [`Support::Known`] abbreviates.
pub async fn send<T: ClientTransport + 'static, const N: usize>(
    client: &CoAPClient<T>,
    mut request: CoapRequest<SocketAddr>,
    table: impl Lookup,
    support: Support,
    peer: &mut Peer<N>,
) -> io::Result<CoapResponse> {
    let delivery = match request.message.header.get_type() {
        MessageType::NonConfirmable => Delivery::NonConfirmable,
        _ => Delivery::Confirmable,
    };
    let abbrev = client::abbreviation(options(&request.message), table);
    let numbers = options(&request.message).map(|(number, _)| number);
    let mut exchange = peer.start(abbrev, support, delivery, numbers.clone());

    // A new `Peer` decides, because what worked as a fallback must also work once that is learned.
    let first_form = Peer::new().start(abbrev, support, delivery, numbers).form();
    if support != Support::Known && first_form == Form::Abbreviated {
        let message = send_tentatively(client, request.message, table, exchange, peer).await?;
        return Ok(CoapResponse { message });
    }
    if exchange.form() == Form::Abbreviated {
        abbreviate(&mut request.message, table);
    }
    let response = client.send(request).await?;
    // There is no resend here, but `peer` still learns.
    let _ = peer.handle(&mut exchange, outcome(&response.message));
    Ok(response)
}

async fn send_tentatively<T: ClientTransport + 'static, const N: usize>(
    client: &CoAPClient<T>,
    mut request: Packet,
    table: impl Lookup,
    mut exchange: Exchange,
    peer: &mut Peer<N>,
) -> io::Result<Packet> {
    let body = mem::take(&mut request.payload);
    let mut first_head = request.clone();
    if exchange.form() == Form::Abbreviated {
        abbreviate(&mut first_head, table);
    }
    let mut transfer = Transfer::new(first_head, &body);
    let mut channel = Channel::new(client, &request);
    loop {
        let answer = channel.ask(&transfer).await;
        let next = match &answer {
            Ok(answer) => peer.handle(&mut exchange, outcome(answer)),
            Err(error) if error.kind() == io::ErrorKind::TimedOut => {
                peer.handle(&mut exchange, Outcome::Silence)
            }
            Err(_) => Next::Deliver,
        };
        if next == Next::Resend {
            transfer = Transfer::new(request.clone(), &body);
        } else if let Some(mut response) = transfer.take(answer?)? {
            // An observation without a token of the caller's goes by the one that the server saw.
            if !request.get_token().is_empty() || observe(&response).is_none() {
                response.set_token(request.get_token().into());
            }
            return Ok(response);
        }
    }
}

fn outcome(answer: &Packet) -> Outcome {
    Outcome::Response(answer.header.code.into())
}
