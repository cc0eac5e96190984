//! A request with fallback.

extern crate std;

use std::{io, net::SocketAddr, vec};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, CoapResponse, MessageType};

use crate::adapters::coap_lite::{abbreviate, options};
use crate::client::{self, Delivery, Next, Outcome, Peer, Support};
use crate::server::BAD_OPTION;
use crate::{Form, Lookup};

/// Like [`CoAPClient::send`] for a spelled-out `request`, but abbreviates and falls back as
/// `support` and `peer` direct.
///
/// The client hides Resets, so they take effect as silence, after its time-out.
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
    let mut exchange = peer.start(abbrev, support, delivery, []);
    loop {
        let mut attempt = request.clone();
        if exchange.form() == Form::Abbreviated {
            abbreviate(&mut attempt.message, table);
        }
        let result = client.send(attempt).await;
        let outcome = match result.as_ref().map_err(io::Error::kind) {
            Ok(response) => Outcome::Response(response.message.header.code.into()),
            Err(io::ErrorKind::TimedOut) => Outcome::Silence,
            // How the client reports a response without Block1 to an upload, as a 4.02 is.
            Err(io::ErrorKind::Unsupported) => Outcome::Response(BAD_OPTION),
            Err(_) => return result,
        };
        if peer.handle(&mut exchange, outcome) == Next::Deliver {
            return result;
        }
        // Zero makes the client pick a message ID. A new token keeps late responses apart.
        request.message.header.message_id = 0;
        request.message.set_token(match request.message.get_token() {
            [] => vec![0],
            token => token.iter().map(|byte| !byte).collect(),
        });
    }
}
