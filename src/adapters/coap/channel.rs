//! One message and its own answer. The client matches the two by token alone.

extern crate std;

use core::{hash::BuildHasher, mem, time::Duration};
use std::{collections::HashSet, io, vec::Vec};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::{CoapRequest, MessageType, Packet};
use tokio::time::{self, Instant};

use super::blocks::{Transfer, is_success};
use super::stamps::{DEREGISTER, Stamps, keeps_callers_token, observe};
use super::{block::broken, cleanup::Cleanup};

/// How often a message is sent in all, if a stale answer arrives first each time.
const MAX_ASKS: usize = 5;
/// When the client first retransmits, unless it was given another time-out. It has no getter for that.
const ACK_TIMEOUT: Duration = Duration::from_secs(2);

pub(super) struct Channel<'a, T: ClientTransport> {
    client: &'a CoAPClient<T>,
    stamps: Stamps<'a>,
    /// A hash of each answer so far that came in a message of its own.
    separate_answers: HashSet<u64>,
    /// Whether the first attempt met silence, so that its answer may still come.
    is_answer_overdue: bool,
    /// The last message's token, and until when a second answer under it may be on its way.
    pause: Option<(Vec<u8>, Instant)>,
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
        let mut request = CoapRequest { message: transfer.next_message()?, ..CoapRequest::new() };
        let has_callers_token = keeps_callers_token(&request.message);
        self.stamps.stamp(&mut request.message, transfer.is_at_start()).await;
        let token = request.message.get_token();
        // A second answer would meet this message, which may be one that cannot be sent again.
        if let Some((_, end)) = self.pause.take().filter(|(last_token, _)| last_token == token) {
            time::sleep_until(end).await;
        }

        // The client stops listening at any answer, and listens again only after it has sent.
        let start = Instant::now();
        for repeats in 0..if transfer.may_repeat_message() { MAX_ASKS } else { 1 } {
            let cleanup = (!has_callers_token).then(|| Cleanup::new(self.client, token));
            let result = self.client.send_single_request(&request).await;
            cleanup.into_iter().for_each(Cleanup::dismiss);

            self.is_answer_overdue |= result.is_err();
            let answer = result?.message;
            if !self.is_stale(&answer, &request.message, has_callers_token) {
                // After any other message, the time may be the handler's. A pause would then let
                // the server replace the response that it keeps for the download.
                let is_link_slow = transfer.has_more_to_upload() && start.elapsed() >= ACK_TIMEOUT;
                self.pause = (repeats > 0 || is_link_slow)
                    .then(|| (token.into(), Instant::now() + start.elapsed()));
                return Ok(answer);
            }
        }
        Err(broken("the answer is to an earlier message with the same token"))
    }

    fn is_stale(&mut self, answer: &Packet, message: &Packet, has_callers_token: bool) -> bool {
        // libcoap and coap-rs give a non-confirmable answer the request's ID, too.
        let has_other_id = answer.header.message_id != message.header.message_id;
        if answer.header.get_type() == MessageType::Acknowledgement {
            return has_other_id;
        }
        let hash = self.separate_answers.hasher().hash_one(answer.to_bytes_unlimited().ok());
        let is_copy = !self.separate_answers.insert(hash);
        let registers = observe(message).is_some_and(|action| action != DEREGISTER);
        let is_notification = observe(answer).is_some() && !registers;
        // A late success is as good as the fallback's own, but a late refusal is not.
        let is_late_refusal =
            has_other_id && !is_success(answer) && mem::take(&mut self.is_answer_overdue);
        is_copy || has_callers_token && (is_notification || is_late_refusal)
    }
}
