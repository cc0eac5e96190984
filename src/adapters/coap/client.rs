//! A request with fallback.

extern crate std;

use std::{io, net::SocketAddr, vec};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, CoapResponse, MessageType};

use super::blocks;
use crate::adapters::coap_lite::{abbreviate, options};
use crate::adapters::support_for;
use crate::client::{self, Delivery, Next, Outcome, Peer, Support};
use crate::{Form, Lookup};

/// Like [`CoAPClient::send`] for a spelled-out `request`, but abbreviates and falls back as
/// `support` and `peer` direct. It never repeats a request that got a successful response.
///
/// - The client hides Resets, so they take effect as silence, after its time-out.
/// - It also hides which block a result belongs to, and its own block size. So a tentative attempt
///   is uploaded here, in blocks of 1,024 bytes or less if the server asks.
/// - A request that has Block1 already is abbreviated only with [`Support::Known`].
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
    let support = support_for(support, options(&request.message).map(|(number, _)| number));
    let abbrev = client::abbreviation(options(&request.message), table);
    let mut exchange = peer.start(abbrev, support, delivery, []);

    if exchange.form() == Form::Abbreviated && support == Support::Known {
        abbreviate(&mut request.message, table);
    } else if exchange.form() == Form::Abbreviated {
        let mut attempt = request.clone();
        abbreviate(&mut attempt.message, table);
        let mut next = Next::Deliver;
        let result = blocks::upload(client, &attempt, |outcome| {
            next = peer.handle(&mut exchange, outcome);
        });
        let result = result.await;
        if next == Next::Deliver {
            return blocks::download_rest(client, attempt, result?).await;
        }
        // Zero makes the client pick a message ID. A new token keeps late responses apart.
        request.message.header.message_id = 0;
        request.message.set_token(match request.message.get_token() {
            [] => vec![0],
            token => token.iter().map(|byte| !byte).collect(),
        });
    }

    let response = client.send(request).await?;
    // There is no resend from here on, but `peer` still learns.
    let _ = peer.handle(&mut exchange, Outcome::Response(response.message.header.code.into()));
    Ok(response)
}
