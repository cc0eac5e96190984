//! The one algorithm behind every rewrite.
//!
//! One form of the path leaves and the other enters, at two places that an [`Outline`] has found.
//! They cut the message into a head, a middle and a tail, which stay:
//!
//! ```text
//! header, token, Uri-Host | Uri-Path        | Content-Format | Uri-Path-Abbrev | Uri-Query, payload
//!  or, ..., Content-Format | Uri-Path-Abbrev | Uri-Query      |                 | Proxy-Uri, payload
//! '-------- head ---------'                 '---- middle ----'                 '------ tail -------'
//! ```
//!
//! Most steps are inlined: on Cortex-M0, passing their arguments would cost more than they do.

use core::ops::Range;

use super::frame::{Anchor, Frame};
use super::outline::{Mark, Outline};
use super::{Error, insertion::Insertion, kept::Kept};
use crate::syntax::platform::{put, shift};

/// Puts `insertion` in place of the request's other form of the path. Returns its new range.
#[inline(always)]
pub(super) fn replace_path(
    buf: &mut [u8],
    frame: &Frame,
    outline: &Outline,
    insertion: Insertion,
    anchor: Anchor,
) -> Result<Range<usize>, Error> {
    let [head_end, middle_start, middle_end, tail_start] = cuts(outline, insertion);
    let head = frame.head_start..head_end.at;
    let mut middle = Kept::new(middle_start, middle_end.at);
    let mut tail = Kept::new(tail_start, frame.end);

    let behind_head = Mark { at: head.end - head.start, number: head_end.number };
    let slot = lay_out(buf, behind_head, &mut middle, middle_end.number, &mut tail, insertion);
    let prefix = frame.new_prefix(buf, tail.new_end());
    let prefix_len = if let Some(prefix) = &prefix { prefix.len() } else { 0 };
    let message = frame.find_room(buf, prefix_len + tail.new_end(), anchor)?;

    // Nothing fails from here on.
    let head_at = message.start + prefix_len;
    move_kept(buf, head_at, head, &middle, &tail);
    middle.write_header(buf, head_at);
    tail.write_header(buf, head_at);
    insertion.write(buf, Mark { at: head_at + slot.at, ..slot }, head_at + tail.to);
    if let Some(prefix) = &prefix {
        put(buf, message.start, prefix.as_bytes());
    }
    Ok(message)
}

/// The start and the end of each of the two places.
#[inline(always)]
fn cuts(outline: &Outline, insertion: Insertion) -> [&Mark; 4] {
    let Outline { path, abbrev, before_proxy_uri } = outline;
    match insertion {
        Insertion::Path(_) | Insertion::Abbrev(_) => {
            [&path.start, &path.end, &abbrev.start, &abbrev.end]
        }
        Insertion::InProxyUri { .. } => {
            [&abbrev.start, &abbrev.end, before_proxy_uri, before_proxy_uri]
        }
    }
}

/// Gives the middle and the tail their new places and headers, and returns the insertion's place.
///
/// `end` is that of the head, and `middle_last` the number of the middle's last option.
#[inline(always)]
fn lay_out(
    buf: &[u8],
    mut end: Mark,
    middle: &mut Kept,
    middle_last: u16,
    tail: &mut Kept,
    insertion: Insertion,
) -> Mark {
    let (mut slot, goes_first) = (end, matches!(insertion, Insertion::Path(_)));
    if goes_first {
        end = insertion.end_at(slot);
    }
    middle.to = end.at;
    if middle.from.start < middle.from.end {
        middle.relink(buf, end.number, 0);
        end = Mark { at: middle.new_end(), number: middle_last };
    }
    if !goes_first {
        slot = end;
        end = insertion.end_at(slot);
    }
    tail.to = end.at;
    tail.relink(buf, end.number, insertion.added_to_tail());
    slot
}

/// Moves each part once at most, and never onto one that has yet to move: first those that go
/// left, from the head on, and then those that go right, from the tail on.
#[inline(always)]
fn move_kept(buf: &mut [u8], head_at: usize, head: Range<usize>, middle: &Kept, tail: &Kept) {
    if head_at < head.start {
        shift(buf, head.start..head.end, head_at);
    }
    if head_at + middle.to < middle.from.start {
        middle.shift(buf, head_at);
    }
    if head_at + tail.to != tail.from.start {
        tail.shift(buf, head_at);
    }
    if head_at + middle.to > middle.from.start {
        middle.shift(buf, head_at);
    }
    if head_at > head.start {
        shift(buf, head, head_at);
    }
}
