//! Copies a request's options within their buffer, with a change on the way.

use core::ops::Range;

use super::codec::Position;
use super::{Error, Framing};
use crate::sink::Sink;

/// Takes out one form of the path, and puts in the other.
pub(super) struct Change<'a, V> {
    /// The number of the options to remove.
    pub(super) old_form: u16,
    /// The number of the options to add, one for each of `values`. If the request has that option
    /// already, `text` replaces `cut` in its value instead.
    pub(super) new_form: u16,
    pub(super) values: V,
    pub(super) text: &'a [u8],
    pub(super) cut: Range<usize>,
}

/// Removing precedes inserting, so that a message never outgrows both its old and its new length.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Remove,
    Insert,
    /// A dry run of both, which comes first.
    Measure,
}

impl<'a, V: Iterator<Item = &'a [u8]> + Clone> Change<'a, V> {
    /// Changes the valid options and payload at `body`, and returns the message's new length.
    #[inline(always)]
    pub(super) fn apply(
        &self,
        framing: Framing,
        buf: &mut [u8],
        body: Range<usize>,
    ) -> Result<usize, Error> {
        let (start, mut room) = (body.start, body.end);
        let (mut pass, mut len) = (Pass::Measure, room - start);
        // A loop, so that all passes share one copy of the code.
        loop {
            let message = buf.get_mut(..room).ok_or(Error::BufferTooSmall { needed: room })?;
            let sink = Sink { buf: message, at: room - len };
            let mut tape =
                Tape { source: Position { len, ..Position::new(start) }, sink, previous: 0 };
            // Once it is at the end of the room, the body is read before it is overwritten.
            tape.copy(len);
            // Beyond its buffer, a sink only counts.
            let to = if pass == Pass::Measure { room } else { start };
            (tape.source.value, tape.sink.at) = (room - len, to);

            let new_form = if pass == Pass::Remove { Position::END } else { self.new_form.into() };
            self.transcode(&mut tape, new_form);
            let new_len = tape.sink.at - to;
            match pass {
                Pass::Measure => {
                    room = room.max(framing.message_len(buf, start, new_len));
                    pass = Pass::Remove;
                }
                Pass::Remove => (pass, len) = (Pass::Insert, new_len),
                Pass::Insert => return Ok(framing.set_body_len(buf, start, new_len)),
            }
        }
    }

    #[inline(always)]
    fn transcode(&self, tape: &mut Tape<'_>, new_form: usize) {
        loop {
            // The caller has read every option without a fault.
            let _ = tape.source.advance(tape.sink.buf);
            if tape.source.number == usize::from(self.old_form) {
                continue;
            }
            if tape.previous < new_form && new_form < tape.source.number {
                for value in self.values.clone() {
                    tape.header(new_form, value.len());
                    tape.sink.bytes(value);
                }
            }
            if tape.source.number == Position::END {
                return tape.copy(tape.source.len);
            } else if tape.source.number == new_form {
                let cut = self.cut.end - self.cut.start;
                tape.source.len -= cut;
                tape.header(new_form, tape.source.len + self.text.len());
                tape.copy(self.cut.start);
                tape.source.value += cut;
                tape.sink.bytes(self.text);
            } else {
                tape.header(tape.source.number, tape.source.len);
            }
            tape.copy(tape.source.len);
        }
    }
}

/// A place to read and a place to write in one buffer.
#[repr(C)] // With `source` first, one register addresses both.
struct Tape<'a> {
    source: Position,
    sink: Sink<'a>,
    /// The number of the last option written.
    previous: usize,
}

impl Tape<'_> {
    #[cfg_attr(small_code, inline(never))]
    fn header(&mut self, number: usize, len: usize) {
        self.sink.header(number - core::mem::replace(&mut self.previous, number), len);
    }

    /// Passes on the next `count` bytes of the value at `source`.
    #[cfg_attr(small_code, inline(never))]
    fn copy(&mut self, count: usize) {
        self.source.value += count;
        self.source.len -= count;
        self.sink.copy(self.source.value - count, count);
    }
}
