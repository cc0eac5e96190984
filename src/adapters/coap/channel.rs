//! One message and its own answer. The client matches the two by token alone.

extern crate std;

use core::hash::BuildHasher;
use core::sync::atomic::{AtomicU32, Ordering};
use std::{hash::RandomState, io, sync::LazyLock, vec::Vec};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, MessageType, Packet};

use super::block::broken;

pub(super) struct Channel<'a, T: ClientTransport> {
    client: &'a CoAPClient<T>,
    /// What the caller has chosen, until the first message takes it.
    message_id: Option<u16>,
    token: Option<Vec<u8>>,
}

impl<'a, T: ClientTransport + 'static> Channel<'a, T> {
    pub(super) fn new(client: &'a CoAPClient<T>, request: &Packet) -> Self {
        Self {
            client,
            message_id: Some(request.header.message_id).filter(|&id| id != 0),
            token: Some(request.get_token().to_vec()).filter(|token| !token.is_empty()),
        }
    }

    pub(super) async fn ask(&mut self, mut message: Packet) -> io::Result<Packet> {
        // With three bytes, a token outlasts its message ID, and is never one of the client's own.
        let [_, token @ ..] = next_serial().to_be_bytes();
        let id = self.message_id.take().unwrap_or(u16::from_be_bytes([token[1], token[2]]));
        message.header.message_id = id;
        message.set_token(self.token.take().unwrap_or_else(|| token.into()));

        let request = CoapRequest { message, ..CoapRequest::new() };
        let answer = self.client.send_single_request(&request).await?.message;
        let header = &answer.header;
        if header.get_type() == MessageType::Acknowledgement && header.message_id != id {
            return Err(broken("the answer is to an earlier request with the same token"));
        }
        Ok(answer)
    }
}

/// The client keeps its own counter private. Random numbers would soon repeat one another.
fn next_serial() -> u32 {
    static NEXT: LazyLock<AtomicU32> =
        LazyLock::new(|| (RandomState::new().hash_one(()) as u32).into());
    NEXT.fetch_add(1, Ordering::Relaxed)
}
