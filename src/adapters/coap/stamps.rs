//! The message ID and the token of each message.

extern crate std;

use core::hash::BuildHasher;
use core::sync::atomic::{AtomicU32, Ordering};
use std::{hash::RandomState, sync::LazyLock, vec::Vec};

use coap_lite::{CoapOption, Packet};

use crate::option;

/// The value of Observe that cancels an observation (RFC 7641, section 3.6).
pub(super) const DEREGISTER: u32 = 1;

#[derive(Clone, Copy, PartialEq)]
enum Tokens {
    /// A new one each time, so that no late answer can pass for the next message's.
    PerMessage,
    /// One for all blocks, which is what a caller's token asks for. It is a new one all the same:
    /// under a fixed token, a clash of message IDs would bring another request's answer.
    PerAttempt,
    /// The caller's own, because it names an observation.
    Callers,
}

pub(super) struct Stamps {
    /// What the caller has chosen, until the first message takes it.
    message_id: Option<u16>,
    tokens: Tokens,
    token: Vec<u8>,
}

impl Stamps {
    pub(super) fn new(request: &Packet) -> Self {
        let token = request.get_token().to_vec();
        let tokens = match observe(request) {
            Some(action) if action == DEREGISTER || !token.is_empty() => Tokens::Callers,
            _ if token.is_empty() => Tokens::PerMessage,
            _ => Tokens::PerAttempt,
        };
        Self { message_id: Some(request.header.message_id).filter(|&id| id != 0), tokens, token }
    }

    pub(super) fn stamp(&mut self, message: &mut Packet, starts_attempt: bool) {
        // With three bytes, a token outlasts its message ID, and is never one of the client's own.
        let [_, new @ ..] = next_serial().to_be_bytes();
        if self.tokens == Tokens::PerMessage || self.tokens == Tokens::PerAttempt && starts_attempt
        {
            self.token = new.into();
        }
        message.set_token(self.token.clone());

        // Like the client, give no block of an upload the caller's message ID.
        let is_block = message.get_first_option(CoapOption::Block1).is_some();
        let chosen = self.message_id.take().filter(|_| !is_block);
        message.header.message_id = chosen.unwrap_or(u16::from_be_bytes([new[1], new[2]]));
    }

    /// Whether no other request can have the token.
    pub(super) fn has_own_token(&self) -> bool {
        self.tokens != Tokens::Callers
    }
}

pub(super) fn observe(message: &Packet) -> Option<u32> {
    option::decode(message.get_first_option(CoapOption::Observe)?)
}

/// The client keeps its own counter private. Random numbers would soon repeat one another.
fn next_serial() -> u32 {
    static NEXT: LazyLock<AtomicU32> =
        LazyLock::new(|| (RandomState::new().hash_one(()) as u32).into());
    NEXT.fetch_add(1, Ordering::Relaxed)
}
