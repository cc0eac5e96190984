//! The usual expansion in one move, for builds where speed counts.

use core::ops::Range;

use super::codec::Position;
use super::{Error, Framing};
use crate::{option::URI_PATH, sink::Sink};

/// Puts `path`, a message's first options ready-made, in place of the option after `before`.
#[inline(always)]
pub(super) fn swap_in(
    framing: Framing,
    buf: &mut [u8],
    body: Range<usize>,
    before: Position,
    path: &[u8],
) -> Result<usize, Error> {
    let (at, mut next) = (before.value + before.len, before);
    let message = buf.get(..body.end).unwrap_or_default();
    next.advance(message)?;
    next.advance(message)?;
    let write_next_header = |buf: &mut [u8]| {
        let mut sink = Sink { buf, at: at + path.len() };
        if next.number != Position::END {
            sink.header(next.number - usize::from(URI_PATH), next.len);
        }
        sink.at
    };
    let (tail_at, tail_len) = (write_next_header(&mut []), body.end - next.value);
    let body_len = tail_at + tail_len - body.start;
    let needed = framing.message_len(buf, body.start, body_len);
    if needed > buf.len() {
        return Err(Error::BufferTooSmall { needed });
    }
    Sink { buf, at: tail_at }.copy(next.value, tail_len);
    Sink { buf, at }.bytes(path);
    if let Some(first_header) = buf.get_mut(at) {
        *first_header -= (before.number as u8) << 4;
    }
    write_next_header(buf);
    Ok(framing.set_body_len(buf, body.start, body_len))
}
