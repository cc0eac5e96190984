//! The message ID and the token of each message.

extern crate std;

use core::net::{Ipv4Addr, SocketAddr};
use core::sync::atomic::{AtomicU32, Ordering};
use core::{any::Any, hash::BuildHasher};
use std::{hash::RandomState, sync::LazyLock, vec};

use coap::UdpCoAPClient;
use coap_lite::{CoapOption, CoapRequest, Packet};

use crate::option;

/// The value of Observe that cancels an observation (RFC 7641, section 3.6).
pub(super) const DEREGISTER: u32 = 1;

pub(super) struct Stamps<'a> {
    /// Only a client on UDP has a way to hand out its own message IDs.
    udp_client: Option<&'a UdpCoAPClient>,
    /// What the caller has chosen, until the first message takes it.
    message_id: Option<u16>,
    /// Whether all blocks of an attempt share a token, which is what a caller's token asks for. It
    /// is a new one all the same: under a fixed token, a clash of message IDs would bring another
    /// request's answer.
    ///
    /// Otherwise each message has its own, so that no late answer can pass for the next one's.
    has_token_per_attempt: bool,
    token: [u8; 3],
}

impl<'a> Stamps<'a> {
    pub(super) fn new(client: &'a dyn Any, request: &Packet) -> Self {
        Self {
            udp_client: client.downcast_ref(),
            message_id: Some(request.header.message_id).filter(|&id| id != 0),
            has_token_per_attempt: !request.get_token().is_empty() && observe(request).is_none(),
            token: [0; 3],
        }
    }

    pub(super) async fn stamp(&mut self, message: &mut Packet, starts_attempt: bool) {
        // With three bytes, a token outlasts its message ID, and is never one of the client's own.
        let [_, new @ ..] = next_serial().to_be_bytes();
        if starts_attempt || !self.has_token_per_attempt {
            self.token = new;
        }
        if !keeps_callers_token(message) {
            message.set_token(self.token.into());
        }

        // Like the client, give no block of an upload the caller's message ID.
        let is_block = message.get_first_option(CoapOption::Block1).is_some();
        let chosen = self.message_id.take().filter(|_| !is_block);
        message.header.message_id = match (chosen, self.udp_client) {
            (Some(id), _) => id,
            (None, Some(client)) => draw_message_id(client).await,
            (None, None) => u16::from_be_bytes([new[1], new[2]]),
        };
    }
}

/// Whether the token that the caller gave `message` names an observation. The later blocks of a
/// response have no Observe, and go under another token (RFC 7959, section 3.4).
pub(super) fn keeps_callers_token(message: &Packet) -> bool {
    observe(message).is_some_and(|action| action == DEREGISTER || !message.get_token().is_empty())
}

pub(super) fn observe(message: &Packet) -> Option<u32> {
    option::decode(message.get_first_option(CoapOption::Observe)?)
}

/// Takes the next ID from the client's private counter, so that it clashes with none of the client's.
async fn draw_message_id(client: &UdpCoAPClient) -> u16 {
    // Too large to be sent: see "What `send` relies on" in the adapter's docs.
    let mut request = CoapRequest::new();
    request.message.payload = vec![0; Packet::MAX_SIZE];
    let _ = client.send_multicast(&mut request, &SocketAddr::from((Ipv4Addr::LOCALHOST, 0))).await;
    request.message.header.message_id
}

/// One counter for the whole process. Random numbers would soon repeat one another.
fn next_serial() -> u32 {
    static NEXT: LazyLock<AtomicU32> =
        LazyLock::new(|| (RandomState::new().hash_one(()) as u32).into());
    NEXT.fetch_add(1, Ordering::Relaxed)
}
