//! Copies a request's options within their buffer, with a change on the way.

use core::ops::Range;

use super::codec::Position;
use crate::option::{PROXY_URI, URI_PATH};
use crate::{Abbrev, OPTION_NUMBER, sink::Sink};

/// The path in its new form.
pub(super) enum Insertion<'a> {
    UriPath(Abbrev),
    /// Text for this range of the Proxy-Uri.
    InProxyUri(Range<usize>, &'a [u8]),
    Value(&'a [u8]),
}

impl Insertion<'_> {
    /// The length of the message in `buf[..len]` after [`apply`](Self::apply).
    #[inline(always)]
    pub(super) fn measure(&self, buf: &mut [u8], options: Range<usize>) -> usize {
        // Beyond its buffer, a sink only counts.
        let beyond = buf.len();
        let mut sink = Sink { buf, at: beyond + options.start };
        self.transcode(&mut sink, options, true);
        sink.at - beyond
    }

    /// Removes the old form and then inserts the new, so that the message never outgrows both its
    /// old and its new length.
    #[inline(always)]
    pub(super) fn apply(&self, buf: &mut [u8], options: Range<usize>, new_len: usize) {
        let start = options.start;
        let mut sink = Sink { buf, at: start };
        self.transcode(&mut sink, options, false);
        // Moved up by what it gains, the rest is read before it is overwritten.
        let (end, from) = (sink.at, start + new_len - sink.at);
        move_within(sink.buf, start..end, from);
        sink.at = start;
        self.transcode(&mut sink, from..new_len, true);
    }

    /// Copies the valid options at `source` and their payload to `sink`, without the old form.
    fn transcode(&self, sink: &mut Sink<'_>, source: Range<usize>, inserts: bool) {
        let (old_form, new_form) = match self {
            Self::Value(_) => (URI_PATH, OPTION_NUMBER),
            _ => (OPTION_NUMBER, URI_PATH),
        };
        let mut option = Position::new(source.start);
        let (mut previous, mut is_pending) = (0, inserts);
        loop {
            let message = sink.buf.get(..source.end).unwrap_or_default();
            let is_option = matches!(option.advance(message), Ok(Some(_)));
            if is_pending && (!is_option || option.number > usize::from(new_form)) {
                is_pending = false;
                match self {
                    Self::UriPath(abbrev) => {
                        let mut segments = abbrev.segments();
                        while let Some(segment) = segments.next_bytes() {
                            sink.option(&mut previous, new_form, segment);
                        }
                    }
                    Self::Value(value) => sink.option(&mut previous, new_form, value),
                    Self::InProxyUri(..) => {}
                }
            }
            let mut rest = option.value..option.value + option.len;
            if !is_option {
                return copy(sink, rest.start..source.end);
            } else if option.number == usize::from(old_form) {
                continue;
            }
            let (cut, text) = match self {
                Self::InProxyUri(cut, text)
                    if inserts && option.number == usize::from(PROXY_URI) =>
                {
                    (cut.clone(), *text)
                }
                _ => (0..0, &[][..]),
            };
            sink.header(
                &mut previous,
                option.number,
                option.len + text.len() + cut.start - cut.end,
            );
            copy(sink, rest.start..rest.start + cut.start);
            sink.bytes(text);
            rest.start += cut.end;
            copy(sink, rest);
        }
    }
}

#[cfg_attr(small_code, inline(never))]
fn copy(sink: &mut Sink<'_>, from: Range<usize>) {
    let to = sink.at;
    sink.at += from.end - from.start;
    move_within(sink.buf, from, to);
}

/// Like `copy_within`, but does nothing out of bounds.
#[cfg_attr(small_code, inline(never))]
#[cfg_attr(not(small_code), inline)]
pub(super) fn move_within(buf: &mut [u8], from: Range<usize>, to: usize) {
    let count = from.end - from.start;
    if cfg!(any(small_code, target_os = "none")) {
        // `copy_within` links `memmove`, which is large, and a panic unless it is inlined.
        for step in 0..count {
            let offset = if to < from.start { step } else { count - 1 - step };
            let byte = buf.get(from.start + offset).copied();
            if let (Some(byte), Some(slot)) = (byte, buf.get_mut(to + offset)) {
                *slot = byte;
            }
        }
    } else if buf.get(from.clone()).is_some() && to <= buf.len() - count {
        buf.copy_within(from, to);
    }
}
