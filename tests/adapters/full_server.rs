//! A server that has what coap-rs's lacks: No-Response, observers that a test can count, blocks
//! kept by token, and message IDs of its own.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex};

use coap_lite::{MessageType, Packet};
use coap_path_abbrev::{Registry, adapters::coap_lite::expand};

use crate::block_server::{BLOCK1, BLOCK2, Runs, answer, block, encode, part_of};
use crate::blocks::OBSERVE;
use crate::clients::is_abbreviated;
use crate::link::End;
use crate::messages::{options_of, path_as_a_stack_sees_it};

pub const NO_RESPONSE: u16 = 258;

/// What a block-wise transfer is kept under.
#[derive(Debug, Clone, Copy, Default)]
pub enum Key {
    #[default]
    Path,
    /// As in npm's `coap`. Without a token it keeps nothing, and runs the handler for each block.
    Token,
}

/// The token of each observer.
pub type Observers = Arc<Mutex<HashSet<Vec<u8>>>>;

#[derive(Default)]
struct Server {
    knows_option: bool,
    key: Key,
    runs: Runs,
    observers: Observers,
    uploads: HashMap<Vec<u8>, Vec<u8>>,
    replies: HashMap<Vec<u8>, Vec<u8>>,
}

pub fn start(end: End, knows_option: bool, key: Key) -> (Runs, Observers) {
    let mut server = Server { knows_option, key, ..Server::default() };
    let logs = (server.runs.clone(), server.observers.clone());
    tokio::spawn(async move {
        for own_id in 0.. {
            let request = Packet::from_bytes(&end.take().await).unwrap();
            let mut answer = server.answer(request.clone());
            if answer.header.get_type() == MessageType::NonConfirmable {
                answer.header.message_id = own_id;
            }
            if !is_suppressed(&answer, &request) {
                end.put(&answer.to_bytes().unwrap());
            }
        }
    });
    logs
}

/// RFC 7967, section 2.1.
fn is_suppressed(answer: &Packet, request: &Packet) -> bool {
    let class = u8::from(answer.header.code) >> 5;
    request.get_first_option(NO_RESPONSE.into()).is_some_and(|bits| bits[0] >> (class - 1) & 1 == 1)
}

impl Server {
    fn answer(&mut self, mut request: Packet) -> Packet {
        if is_abbreviated(&request) && !self.knows_option {
            return answer(&request, "4.02", None);
        }
        expand(&mut request, Registry).unwrap();
        let key = match self.key {
            Key::Path => path_as_a_stack_sees_it(&options_of(&request)).into_bytes(),
            Key::Token => request.get_token().to_vec(),
        };
        let is_later_block = block(&request, BLOCK2).is_some_and(|block| block.0 > 0);
        if let Some(reply) = self.replies.get(&key).filter(|_| is_later_block && !key.is_empty()) {
            return part_of(reply, &request, 1024);
        }

        let echo = block(&request, BLOCK1);
        let (number, more, size) = echo.unwrap_or_default();
        let upload = self.uploads.entry(key.clone()).or_default();
        if number * size > upload.len() || more && key.is_empty() {
            return answer(&request, "4.08", None);
        }
        upload.truncate(number * size);
        upload.extend(&request.payload);
        if more {
            return answer(&request, "2.31", echo.map(|echo| (BLOCK1, echo)));
        }

        let reply = self.runs.handle(upload);
        let mut answer = part_of(&reply, &request, 1024);
        echo.into_iter().for_each(|echo| answer.add_option(BLOCK1.into(), encode(echo)));
        self.replies.insert(key, reply);
        if !is_later_block {
            self.observe(&request, &mut answer);
        }
        answer
    }

    fn observe(&self, request: &Packet, answer: &mut Packet) {
        let mut observers = self.observers.lock().unwrap();
        match request.get_first_option(OBSERVE.into()).map(Vec::as_slice) {
            Some([]) => {
                observers.insert(request.get_token().into());
                answer.add_option(OBSERVE.into(), vec![2]);
            }
            Some(_) => drop(observers.remove(request.get_token())),
            None => {}
        }
    }
}
