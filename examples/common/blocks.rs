//! Answers in blocks (RFC 7959), for a body that the handler tree gives whole: 1 KiB at most.
//!
//! The tree must not see Block2. `coap-handler-implementations` 0.6 panics at a first block of
//! 16 bytes, and at a block past the end.

use std::collections::LinkedList;

use coap_handler::Handler;
use coap_lite::{CoapOption::Block2, CoapResponse, MessageClass, Packet, ResponseType};
use coap_path_abbrev::option;

use super::serve;

pub fn respond(handler: &mut impl Handler, mut request: Packet) -> Option<Packet> {
    let asked = request.get_option(Block2).cloned().unwrap_or_default();
    request.clear_option(Block2);
    let mut response = serve::respond(handler, &request)?;
    let is_content = response.header.code == MessageClass::Response(ResponseType::Content);
    if let Err(status) = if is_content { cut(&mut response, &asked) } else { Ok(()) } {
        response = CoapResponse::new(&request)?.message;
        response.header.code = MessageClass::Response(status);
    }
    Some(response)
}

fn cut(response: &mut Packet, asked: &LinkedList<Vec<u8>>) -> Result<(), ResponseType> {
    let Some(value) = asked.front() else { return Ok(()) };
    let bits = option::decode(value).filter(|_| value.len() <= 3 && asked.len() == 1);
    let bits = bits.ok_or(ResponseType::BadOption)?;
    let (number, exponent) = (bits >> 4, bits & 7);
    let mut blocks = response.payload.chunks(16 << exponent).skip(number as usize);
    // The exponent 7 is reserved.
    let block = blocks.next().filter(|_| exponent < 7).ok_or(ResponseType::BadRequest)?.to_vec();
    let bits = number << 4 | u32::from(blocks.next().is_some()) << 3 | exponent;
    response.set_option(Block2, [option::encode(bits).as_bytes().into()].into());
    response.payload = block;
    Ok(())
}
