//! One message and its own answer. The client matches the two by token alone.

extern crate std;

use core::{hash::BuildHasher, mem};
use std::{collections::HashSet, io};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, MessageType, Packet};
use tokio::time::{self, Instant};

use super::blocks::{Transfer, is_success};
use super::stamps::{DEREGISTER, Stamps, keeps_callers_token, observe};
use super::{block::broken, cleanup::Cleanup};

/// How often a message is sent in all, if a stale answer arrives first each time.
const MAX_ASKS: usize = 5;

pub(super) struct Channel<'a, T: ClientTransport> {
    client: &'a CoAPClient<T>,
    stamps: Stamps<'a>,
    /// A hash of each answer so far that came in a message of its own.
    separate_answers: HashSet<u64>,
    /// Whether the first attempt met silence, so that its answer may still come.
    is_answer_overdue: bool,
    /// Until then, a second answer to the last message is likely on its way.
    pause: Option<Instant>,
}

impl<'a, T: ClientTransport + 'static> Channel<'a, T> {
    pub(super) fn new(client: &'a CoAPClient<T>, request: &Packet) -> Self {
        let stamps = Stamps::new(client, request);
        Self {
            client,
            stamps,
            separate_answers: HashSet::new(),
            is_answer_overdue: false,
            pause: None,
        }
    }

    /// Sends the transfer's next message, and returns the answer to that very message.
    pub(super) async fn ask(&mut self, transfer: &Transfer<'_>) -> io::Result<Packet> {
        // Without the pause, one stale answer would make every later block be asked for twice.
        if let Some(end) = self.pause.take() {
            time::sleep_until(end).await;
        }
        let mut request = CoapRequest { message: transfer.next_message()?, ..CoapRequest::new() };
        let has_callers_token = keeps_callers_token(&request.message);
        self.stamps.stamp(&mut request.message, transfer.is_at_start()).await;

        // The client stops listening at any answer, and listens again only after it has sent.
        let start = Instant::now();
        for repeats in 0..if transfer.may_repeat_message() { MAX_ASKS } else { 1 } {
            let token = request.message.get_token();
            let cleanup = (!has_callers_token).then(|| Cleanup::new(self.client, token));
            let result = self.client.send_single_request(&request).await;
            cleanup.into_iter().for_each(Cleanup::dismiss);

            self.is_answer_overdue |= result.is_err();
            let answer = result?.message;
            if !self.is_stale(&answer, &request.message, has_callers_token) {
                self.pause = (repeats > 0).then(|| Instant::now() + start.elapsed());
                return Ok(answer);
            }
        }
        Err(broken("the answer is to an earlier message with the same token"))
    }

    fn is_stale(&mut self, answer: &Packet, message: &Packet, has_callers_token: bool) -> bool {
        if answer.header.get_type() == MessageType::Acknowledgement {
            return answer.header.message_id != message.header.message_id;
        }
        let registers = observe(message).is_some_and(|action| action != DEREGISTER);
        let is_notification = observe(answer).is_some() && !registers;
        // A late success is as good as the fallback's own, but a late refusal is not.
        let is_late_refusal = !is_success(answer) && mem::take(&mut self.is_answer_overdue);
        if has_callers_token && (is_notification || is_late_refusal) {
            return true;
        }
        let hash = self.separate_answers.hasher().hash_one(answer.to_bytes_unlimited().ok());
        !self.separate_answers.insert(hash)
    }
}
