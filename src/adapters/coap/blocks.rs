//! One request in blocks, both ways (RFC 7959): the message to send, and what its answer means.

extern crate std;

use std::io;

use coap_lite::{CoapOption, MessageClass, Packet, RequestType, ResponseType};

use super::block::{Block, broken};

/// As much as the 2^20 block numbers can reach with the smallest blocks.
const MAX_DOWNLOAD: usize = 16 << 20;
/// The first block number that takes a third byte.
const FIRST_LONG_NUMBER: usize = 4096;

pub(super) struct Transfer<'a> {
    /// The request without its body.
    head: Packet,
    body: &'a [u8],
    /// The block of `body` that goes next, or went last.
    sent: Block,
    /// Whether the server has acted on a block, so that the upload must not start again.
    is_enacted: bool,
    download: Option<Download>,
}

/// A response that lacks blocks.
struct Download {
    response: Packet,
    /// Where its payload starts in the body. Only a caller's own Block2 makes that more than 0.
    start: usize,
    wanted: Block,
}

impl<'a> Transfer<'a> {
    pub(super) const fn new(head: Packet, body: &'a [u8]) -> Self {
        let sent = block_of(body, 0, Block::MAX_SIZE);
        Self { head, body, sent, is_enacted: false, download: None }
    }

    pub(super) fn next_message(&self) -> io::Result<Packet> {
        let mut message = self.head.clone();
        if let Some(download) = &self.download {
            download.wanted.write(&mut message, CoapOption::Block2)?;
            message.clear_option(CoapOption::Observe);
            // A server without state runs the request again for each block.
            if self.fits_one_message() {
                message.payload = self.body.into();
            }
        } else {
            if !self.fits_one_message() {
                self.sent.write(&mut message, CoapOption::Block1)?;
            }
            let end = self.sent.end().min(self.body.len());
            message.payload = self.body[self.sent.offset..end].into();
        }
        Ok(message)
    }

    /// Whether the next message is the first of an attempt.
    pub(super) const fn is_at_start(&self) -> bool {
        self.download.is_none() && self.sent.offset == 0
    }

    /// Whether the next message is a block of the upload, and not its last.
    pub(super) const fn has_more_to_upload(&self) -> bool {
        self.download.is_none() && self.sent.more
    }

    /// Whether the next message may be sent twice. The one that makes the server act may not,
    /// because not every server deduplicates.
    pub(super) fn may_repeat_message(&self) -> bool {
        use RequestType::{Fetch, Get};
        let only_reads = matches!(self.head.header.code, MessageClass::Request(Get | Fetch));
        let is_only_stored = self.sent.more && !self.is_enacted;
        self.download.is_some() || is_only_stored || only_reads && self.fits_one_message()
    }

    /// Takes the answer to [`Self::next_message`]. Returns the response once that is whole.
    pub(super) fn take(&mut self, answer: Packet) -> io::Result<Option<Packet>> {
        let block = Block::read(&answer, CoapOption::Block2)?;
        let (response, start, block) = match (self.download.take(), block) {
            (None, _) if self.upload_goes_on(&answer)? => return Ok(None),
            (None, None) => return Ok(Some(answer)),
            (None, Some(block)) => {
                let asked = Block::read(&self.head, CoapOption::Block2)?;
                if block.offset != asked.map_or(0, |asked| asked.offset) {
                    return Err(broken("the response starts with the wrong block"));
                }
                (answer, block.offset, block)
            }
            (Some(download), Some(block)) if download.is_continued_by(&answer) => {
                let start = download.start;
                (download.append(block, answer)?, start, block)
            }
            (Some(_), _) if !is_success(&answer) => return Ok(Some(answer)),
            (Some(_), _) => return Err(broken("the answer is no block of the response")),
        };
        if response.payload.len() + usize::from(block.more) > MAX_DOWNLOAD {
            let cause = "the response is over the limit of 16 MiB";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
        if !block.more {
            return Ok(Some(response));
        }
        let wanted = Block { offset: block.end(), size: block.size, more: false };
        self.download = Some(Download { response, start, wanted });
        Ok(None)
    }

    /// Moves on to the block that `answer` calls for, unless it is the response.
    fn upload_goes_on(&mut self, answer: &Packet) -> io::Result<bool> {
        let (sent, echo) = (self.sent, Block::read(answer, CoapOption::Block1)?);
        let has_code = |code| answer.header.code == MessageClass::Response(code);
        if !is_success(answer) {
            let may_restart = has_code(ResponseType::RequestEntityTooLarge) && !self.is_enacted;
            let smaller = echo.filter(|it| may_restart && it.size < sent.size.min(self.body.len()));
            self.sent = smaller.map_or(sent, |smaller| block_of(self.body, 0, smaller.size));
            return Ok(smaller.is_some());
        }

        let is_acknowledged = match echo {
            _ if self.fits_one_message() => true,
            // A server that asks for smaller blocks may count in either size.
            Some(echo) => {
                echo.number() == sent.number() || (sent.offset..sent.end()).contains(&echo.offset)
            }
            // libcoap echoes no last block. coap-rs takes one with a long number for a whole body.
            None => !sent.more && sent.number() != FIRST_LONG_NUMBER,
        };
        if !is_acknowledged || has_code(ResponseType::Continue) && !sent.more {
            return Err(broken("the server lost track of the upload's blocks"));
        }
        if sent.more {
            self.is_enacted |= !has_code(ResponseType::Continue);
            let size = echo.map_or(sent.size, |echo| echo.size.min(sent.size));
            self.sent = block_of(self.body, sent.end(), size);
        }
        Ok(sent.more)
    }

    const fn fits_one_message(&self) -> bool {
        self.sent.offset == 0 && !self.sent.more
    }
}

impl Download {
    /// An error's diagnostic text may come in blocks too.
    fn is_continued_by(&self, answer: &Packet) -> bool {
        answer.header.code == self.response.header.code
            || is_success(answer) && is_success(&self.response)
    }

    /// The response with one more block, and the newest value of each option.
    fn append(mut self, block: Block, answer: Packet) -> io::Result<Packet> {
        let response = &mut self.response;
        if block.offset != self.wanted.offset {
            return Err(broken("the server sent another block than the one asked for"));
        }
        if block.offset != self.start + response.payload.len() {
            return Err(broken("a block of the response is not of the size that it states"));
        }
        // Some servers send these with the first block only.
        for version in [CoapOption::ETag, CoapOption::ContentFormat] {
            let both = response.get_first_option(version).zip(answer.get_first_option(version));
            if both.is_some_and(|(old, new)| old != new) {
                return Err(broken("the response's ETag or Content-Format changed between blocks"));
            }
        }
        for (&number, values) in answer.options() {
            response.set_option(number.into(), values.clone());
        }
        response.payload.extend(answer.payload);
        Ok(self.response)
    }
}

const fn block_of(body: &[u8], offset: usize, size: usize) -> Block {
    Block { offset, size, more: offset + size < body.len() }
}

pub(super) fn is_success(answer: &Packet) -> bool {
    u8::from(answer.header.code) >> 5 == 2
}
