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
/// - **With Observe, pass [`Support::Unknown`] unless support is `Known`.** This function abbreviates such
///   a request too, and [a late refusal can end the observation](client#hazards-of-tentative-use).
/// - Leave the token empty, unless you observe or the server keeps blocks by token.
/// - **An error does not mean that the request has not run.**
/// - coap-rs hides Reset messages, so a Reset takes effect as silence, after the client's time-out.
///
/// # In tentative use
///
/// In [tentative use](crate::client), this function runs block-wise transfer itself, because coap-rs
/// hides which block a result belongs to. It passes a request that is not in tentative use to
/// `CoAPClient::send`, and **nothing in this section holds for such a request**.
/// [The manual](crate::manual::stacks#the-coap-rs-client) lists where the two differ.
///
/// If the request has a Block2 option, the body starts at that block. A request for a later block has
/// no Observe option, and it repeats the payload if that fitted one message.
///
/// ## Tokens
///
/// The response carries your token. The token on the wire depends on the request:
///
/// | Your request has | The token on the wire is |
/// |---|---|
/// | No token | A new one of three bytes for each message. Only a cancellation (Observe 1) keeps the empty token. A new observation's response carries the new token. |
/// | A token and no Observe | A new one of three bytes for each attempt, the same for all its blocks |
/// | A token and Observe | Yours in each message with Observe, and a new one for each later block of the response |
///
/// When you drop the future, nothing more is sent. coap-rs would keep a few kilobytes under the token
/// that was on the wire, so this function frees them if it made that token. Under a token of yours
/// they stay until you use that token again, because freeing them could cut off a newer request.
///
/// ## Stale answers
///
/// When several messages share a token, the answer to an earlier one can arrive late or twice. These
/// answers count as *stale*:
///
/// - An acknowledgement of another message, or a second copy of an answer.
/// - A notification under your token, unless the request registers an observation.
/// - What may be a late refusal of the abbreviation. If a request with Observe has fallen back after
///   silence, both attempts have your token. The first error response that lacks the fallback's
///   message ID is then taken to answer the first attempt.
///
/// After a stale answer, the message is sent again under the same message ID, up to four times. That
/// is done only for the messages below. Any other could make the server act twice, and ends in an error.
///
/// - A block of an upload other than the last, as long as the server has answered each block with 2.31.
/// - A request for a later block of the response.
/// - A GET or a FETCH that fits one message.
///
/// A message that went out twice may be answered twice. So before the next message under the same
/// token, this function pauses for as long as the earlier one took. It does so after a message that it
/// has sent again itself. It also does so after a block of an upload, other than the last, that took
/// 2 s or more, because coap-rs has probably retransmitted that one.
///
/// # Errors that `CoAPClient::send` has too
///
/// - Without a token, an upload in blocks to npm's `coap` fails.
/// - With a token, an upload fails if the answer to its second-to-last block arrives twice. The request
///   has run all the same. A slow link causes that if your time-out is under 2 s.
/// - With a token, the right answer is lost if it arrives right behind a stale one, because coap-rs
///   stops listening at the first. If it was a separate or non-confirmable response, the server may not
///   send it again.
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
