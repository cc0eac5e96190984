//! A request with fallback.

extern crate std;

use std::{io, mem, net::SocketAddr};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, CoapResponse, MessageType, Packet};

use super::{blocks::Transfer, channel::Channel, stamps::observe};
use crate::adapters::coap_lite::{abbreviate, options};
use crate::client::{self, Delivery, Exchange, Next, Outcome, Peer, Support};
use crate::{Form, Lookup};

/// Sends a request like [`CoAPClient::send`], but abbreviates its path and falls back as `support`
/// and `peer` direct. `request` has its path spelled out, as coap-rs builds it.
///
/// - **A body in blocks can come from two runs of the server's handler.** Do not overlap two requests
///   to one such resource, and give each response an ETag. In tentative use, and only there, a change
///   of the ETag is an error. Any other request ignores the ETag, as `CoAPClient::send` does.
/// - **If you call `set_block1_size`**, pass [`Support::Unknown`] or [`Support::Known`] for any
///   request whose body is larger than that size. coap-rs has no getter for its block size, so
///   tentative use sends blocks of 1,024 bytes until the server asks for smaller ones.
/// - Leave the token empty, unless you observe or the server keeps blocks by token.
/// - **An error does not mean that the request has not run.**
/// - coap-rs hides Reset messages, so a Reset takes effect as silence, after the client's time-out.
///
/// In [tentative use](crate::client), this function runs block-wise transfer itself, because coap-rs
/// hides which block a result belongs to. Every other request goes to `CoAPClient::send`.
/// [The manual](crate::manual::stacks#the-coap-rs-client) lists how the two differ.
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
