//! Servers that take and give bodies in blocks: coap-rs, and one written from RFC 7959 that also
//! does what coap-rs never does.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use coap::server::{Listener, RequestHandler};
use coap_lite::{CoapRequest, CoapResponse, Packet};
use coap_path_abbrev::{Registry, adapters::coap::Expanding};

use crate::clients::is_abbreviated;
use crate::link::End;

pub const BLOCK2: u16 = 23;
pub const BLOCK1: u16 = 27;

/// A Block option's number, "more" flag and size.
pub type Block = (usize, bool, usize);

pub fn block(packet: &Packet, option: u16) -> Option<Block> {
    packet.get_first_option(option.into()).map(|value| decode(value))
}

pub fn decode(value: &[u8]) -> Block {
    let bits = value.iter().fold(0, |bits, &byte| bits * 256 + usize::from(byte));
    (bits / 16, bits & 8 != 0, 16 << (bits % 8))
}

pub fn encode((number, more, size): Block) -> Vec<u8> {
    let bits = number * 16 + usize::from(more) * 8 + size.trailing_zeros() as usize - 4;
    bits.to_be_bytes().into_iter().skip_while(|&byte| byte == 0).collect()
}

pub fn answer(request: &Packet, code: &str, option: Option<(u16, Block)>) -> Packet {
    let mut answer = CoapResponse::new(request).unwrap().message;
    answer.header.set_code(code);
    option.into_iter().for_each(|(number, block)| answer.add_option(number.into(), encode(block)));
    answer
}

/// The answer with the part of `body` that `request` asks for, in a block of `size` bytes at most.
pub fn part_of(body: &[u8], request: &Packet, size: usize) -> Packet {
    let (number, _, asked) = block(request, BLOCK2).unwrap_or((0, false, size));
    let (start, size) = (number * asked, size.min(asked));
    let block = (start / size, start + size < body.len(), size);
    let mut answer = answer(request, "2.04", Some((BLOCK2, block)));
    answer.payload = body.iter().skip(start).take(size).copied().collect();
    answer
}

/// No byte is zero, so that a filled gap shows.
pub fn body(seed: u64, len: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| rng.u8(1..)).collect()
}

/// What every handler answers.
pub fn reply_to(upload: &[u8]) -> Vec<u8> {
    body(upload.iter().map(|&byte| u64::from(byte)).sum(), upload.len() + 1400)
}

/// The body of each run of a handler.
#[derive(Clone, Default)]
pub struct Runs(Arc<Mutex<Vec<Vec<u8>>>>);

impl Runs {
    pub fn take(&self) -> Vec<Vec<u8>> {
        std::mem::take(&mut self.0.lock().unwrap())
    }

    pub fn handle(&self, upload: &[u8]) -> Vec<u8> {
        self.0.lock().unwrap().push(upload.into());
        reply_to(upload)
    }
}

/// Runs coap-rs's server, behind our listener if it `knows_option`.
pub fn start_coap_rs(end: End, knows_option: bool, handler: impl RequestHandler) {
    let listener: Box<dyn Listener> =
        if knows_option { Box::new(Expanding::new(end, Registry)) } else { Box::new(end) };
    tokio::spawn(coap::Server::from_listeners(vec![listener]).run(handler));
}

/// Without our listener, its handler refuses the option, and so only at an upload's last block.
pub fn coap_rs(end: End, knows_option: bool) -> Runs {
    let runs = Runs::default();
    let log = runs.clone();
    let handler = move |mut request: Box<CoapRequest<SocketAddr>>| {
        let response = &mut request.response.as_mut().unwrap().message;
        if is_abbreviated(&request.message) {
            response.header.set_code("4.02");
        } else {
            response.header.set_code("2.04");
            response.payload = log.handle(&request.message.payload);
        }
        async { request }
    };
    start_coap_rs(end, knows_option, handler);
    runs
}

/// Like libcoap, it does not echo an upload's last block.
#[derive(Debug, Clone, Copy)]
pub struct Frugal {
    pub knows_option: bool,
    /// The largest block that it wants. From the second block of a download, it gives half.
    pub size: usize,
    /// Whether it answers a larger one with 4.13, or takes it and asks for less.
    pub refuses_larger: bool,
}

impl Frugal {
    pub fn start(self, end: End) -> Runs {
        let (runs, mut upload, mut reply) = (Runs::default(), Vec::new(), Vec::new());
        let log = runs.clone();
        end.serve(move |request| {
            if is_abbreviated(&request) && !self.knows_option {
                return answer(&request, "4.02", None);
            }
            if block(&request, BLOCK2).is_some() {
                return part_of(&reply, &request, (self.size / 2).max(16));
            }
            let (number, more, size) = block(&request, BLOCK1).unwrap_or((0, false, 1024));
            let echo = Some((BLOCK1, (number, more, size.min(self.size))));
            if self.refuses_larger && request.payload.len() > self.size {
                return answer(&request, "4.13", echo);
            }
            if number == 0 {
                upload.clear();
            }
            if number * size != upload.len() {
                return answer(&request, "4.08", None);
            }
            upload.extend(&request.payload);
            if more {
                return answer(&request, "2.31", echo);
            }
            reply = log.handle(&std::mem::take(&mut upload));
            part_of(&reply, &request, self.size)
        });
        runs
    }
}
