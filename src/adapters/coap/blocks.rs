//! Block-wise transfer (RFC 7959), with each outcome in sight.

extern crate std;

use core::hash::BuildHasher;
use core::sync::atomic::{AtomicU16, Ordering};
use std::{hash::RandomState, io, net::SocketAddr, sync::LazyLock};

use coap::client::{ClientTransport, CoAPClient};
use coap_lite::block_handler::BlockValue;
use coap_lite::{CoapOption, CoapRequest, CoapResponse, RequestType, ResponseType};

use crate::client::Outcome;

/// The default of [`CoAPClient`].
const BLOCK_SIZE: usize = 1024;

/// Sends `request` up to its last block or the first error, and reports what came of each message.
pub(super) async fn upload<T: ClientTransport + 'static>(
    client: &CoAPClient<T>,
    request: &CoapRequest<SocketAddr>,
    mut report: impl FnMut(Outcome),
) -> io::Result<CoapResponse> {
    let (payload, mut part) = (&request.message.payload, request.clone());
    let (mut sent, mut size) = (0, BLOCK_SIZE);
    loop {
        let end = payload.len().min(sent + size);
        if payload.len() > BLOCK_SIZE {
            let block = BlockValue::new(sent / size, end < payload.len(), size);
            let block = block.map_err(|_| io::Error::other("the payload has too many blocks"))?;
            part.message.set_options_as(CoapOption::Block1, [block].into());
            part.message.payload = payload[sent..end].into();
        }
        if sent > 0 || part.message.header.message_id == 0 {
            part.message.header.message_id = message_id();
        }
        let result = client.send_single_request(&part).await;
        match &result {
            Ok(response) => report(Outcome::Response(response.message.header.code.into())),
            Err(error) if error.kind() == io::ErrorKind::TimedOut => report(Outcome::Silence),
            Err(_) => {}
        }

        let response = result?;
        let is_success = u8::from(response.message.header.code) >> 5 == 2;
        if !is_success || end == payload.len() && *response.get_status() != ResponseType::Continue {
            return Ok(response);
        }
        let acknowledged = block(&response, CoapOption::Block1).filter(|_| end < payload.len());
        let acknowledged = acknowledged.ok_or_else(|| {
            io::Error::new(
                io::ErrorKind::InvalidData,
                "the server lost track of the upload's blocks",
            )
        })?;
        (sent, size) = (end, size.min(acknowledged.size()));
    }
}

/// The whole response, of which `first` may be only the first block.
pub(super) async fn download_rest<T: ClientTransport + 'static>(
    client: &CoAPClient<T>,
    mut request: CoapRequest<SocketAddr>,
    first: CoapResponse,
) -> io::Result<CoapResponse> {
    let Some(received) = block(&first, CoapOption::Block2).filter(|block| block.more) else {
        return Ok(first);
    };
    let next = BlockValue { num: received.num.saturating_add(1), more: false, ..received };
    request.message.set_options_as(CoapOption::Block2, [next].into());
    request.message.header.message_id = 0;
    // Only FETCH names its resource by its payload. Any other would be uploaded a second time.
    if *request.get_method() != RequestType::Fetch {
        request.message.payload.clear();
    }

    // The client puts each block at its offset, so it leaves room for the first.
    let mut whole = client.send(request).await?;
    if block(&whole, CoapOption::Block2).is_some() {
        let room =
            whole.message.payload.iter_mut().skip(usize::from(received.num) * received.size());
        room.zip(first.message.payload).for_each(|(slot, byte)| *slot = byte);
    }
    Ok(whole)
}

fn block(response: &CoapResponse, option: CoapOption) -> Option<BlockValue> {
    response.message.get_first_option_as(option)?.ok()
}

/// The client keeps its own counter private. Random IDs would soon repeat one another.
fn message_id() -> u16 {
    static NEXT: LazyLock<AtomicU16> =
        LazyLock::new(|| (RandomState::new().hash_one(()) as u16).into());
    NEXT.fetch_add(1, Ordering::Relaxed)
}
