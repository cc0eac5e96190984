//! Where a request is in its buffer, and where its new form will be.

use core::ops::Range;

use super::Error;
use crate::syntax::framing::{Framing, Request};
use crate::syntax::header::Header;

/// Which end of the message stays where it is.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    End,
}

/// Offsets in the buffer.
pub(super) struct Frame {
    is_tcp: bool,
    start: usize,
    /// Behind the length that a TCP message starts with.
    pub(super) head_start: usize,
    pub(super) body_start: usize,
    pub(super) end: usize,
}

impl Frame {
    #[inline(always)]
    pub(super) fn new(framing: Framing, request: &Request<'_>, message: &Range<usize>) -> Self {
        let is_tcp = matches!(framing, Framing::Tcp);
        Self {
            is_tcp,
            start: message.start,
            head_start: message.start + if is_tcp { request.prefix_len } else { 0 },
            body_start: message.end - request.body.len(),
            end: message.end,
        }
    }

    /// What a TCP message must start with once `len` bytes follow that.
    #[inline(always)]
    pub(super) fn new_prefix(&self, buf: &[u8], len: usize) -> Option<Header> {
        if !self.is_tcp {
            return None;
        }
        Some(Header::of_tcp(*buf.get(self.start)?, len - (self.body_start - self.head_start)))
    }

    /// The place for a message of `len` bytes.
    #[inline(always)]
    pub(super) fn find_room(
        &self,
        buf: &[u8],
        len: usize,
        anchor: Anchor,
    ) -> Result<Range<usize>, Error> {
        let Self { start, end, .. } = *self;
        match anchor {
            Anchor::Start if start + len <= buf.len() => Ok(start..start + len),
            Anchor::Start => Err(Error::BufferTooSmall { needed: start + len }),
            Anchor::End if len <= end => Ok(end - len..end),
            Anchor::End => Err(Error::HeadroomTooSmall { needed: len - (end - start) }),
        }
    }
}
