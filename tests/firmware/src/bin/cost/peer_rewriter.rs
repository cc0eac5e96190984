//! What a firmware author would write: expansion for UDP alone, without Proxy-Uri.
//!
//! It validates every option and moves the tail once.

use core::cell::Cell;

use crate::hand_written::match_expand;

pub fn expand(buf: &mut [u8], len: usize) -> Option<usize> {
    let message = buf.get(..len)?;
    let [first @ 0x40..0x80, 1..32, ..] = *message else { return Some(len) };
    let (mut at, mut number) = (4 + usize::from(first & 15), 0);
    // Where the path goes, and the number of the option before it.
    let (mut path_at, mut before) = (at, 0);
    let (mut found, mut has_path) = (None, false);
    while let Some(&header @ ..=0xfe) = message.get(at) {
        let start = at;
        at += 1;
        number += extended(message, &mut at, header >> 4)?;
        let value_len = extended(message, &mut at, header & 15)?;
        let value = message.get(at..at + value_len)?;
        at += value_len;
        match number {
            ..11 => (path_at, before) = (at, number),
            11 => has_path = true,
            13 if found.is_some() || has_path || value_len > 4 => return None,
            13 => found = Some((start, at, value)),
            _ => {}
        }
    }
    let Some((start, end, value)) = found else { return Some(len) };
    let path = match_expand(value.iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte)))?;

    let has_format = path_at < start;
    let next = message.get(end).filter(|&&header| header != 0xff);
    // A delta that would need an extension byte is refused.
    let next = match next {
        Some(&header @ ..0xb0) => Some(header + if has_format { 0x10 } else { 0x20 }),
        Some(_) => return None,
        None => None,
    };
    let tail_at = start + path.len();
    move_right(buf, end, tail_at, len - end)?;
    move_right(buf, path_at, path_at + path.len(), start - path_at)?;
    let mut segment_len = 0;
    for (slot, byte) in buf.get_mut(path_at..)?.iter_mut().zip(path.bytes()).rev() {
        (*slot, segment_len) =
            if byte == b'/' { (segment_len, 0) } else { (byte, segment_len + 1) };
    }
    *buf.get_mut(path_at)? |= (11 - before as u8) << 4;
    if has_format {
        let header = buf.get_mut(path_at + path.len())?;
        *header = 0x10 | *header & 15;
    }
    if let Some(header) = next {
        *buf.get_mut(tail_at)? = header;
    }
    Some(tail_at + len - end)
}

fn extended(message: &[u8], at: &mut usize, nibble: u8) -> Option<usize> {
    let (value, len) = match (nibble, message.get(*at..)?) {
        (..13, _) => (nibble.into(), 0),
        (13, &[byte, ..]) => (13 + usize::from(byte), 1),
        (14, &[high, low, ..]) => (269 + usize::from(u16::from_be_bytes([high, low])), 2),
        _ => return None,
    };
    *at += len;
    Some(value)
}

fn move_right(buf: &mut [u8], from: usize, to: usize, count: usize) -> Option<()> {
    let cells = Cell::from_mut(buf).as_slice_of_cells();
    let (source, target) = (cells.get(from..from + count)?, cells.get(to..to + count)?);
    target.iter().zip(source).rev().for_each(|(target, source)| target.set(source.get()));
    Some(())
}
