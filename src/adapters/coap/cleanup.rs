//! Freeing what the client keeps for a message whose future was dropped.

use core::time::Duration;

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, MessageType};
use tokio::runtime::Handle;

/// The client keeps an entry for each token that it waits for, and removes it only when the wait
/// runs to its end. Dropping this value removes the entry.
///
/// No other request may have the token, because it would lose its entry too.
pub(super) struct Cleanup<'a, T: ClientTransport + 'static> {
    client: &'a CoAPClient<T>,
    token: Option<&'a [u8]>,
    /// The future may be dropped outside the runtime that polled it.
    runtime: Handle,
}

impl<'a, T: ClientTransport + 'static> Cleanup<'a, T> {
    pub(super) fn new(client: &'a CoAPClient<T>, token: &'a [u8]) -> Self {
        Self { client, token: Some(token), runtime: Handle::current() }
    }

    /// The wait has ended, so the client has removed the entry itself.
    pub(super) fn dismiss(mut self) {
        self.token = None;
    }
}

impl<T: ClientTransport + 'static> Drop for Cleanup<'_, T> {
    fn drop(&mut self) {
        let Some(token) = self.token else { return };
        // This sends nothing: see "What `send` relies on" in the adapter's docs.
        let (mut client, mut request) = (self.client.clone(), CoapRequest::new());
        client.set_transport_retries(0);
        // The client still multiplies these two, and panics if the product is too large.
        client.set_receive_timeout(Duration::ZERO);
        client.set_random_factor(1.0);
        request.message.header.set_type(MessageType::Confirmable);
        request.message.set_token(token.into());
        self.runtime.spawn(async move { client.send_single_request(&request).await });
    }
}
