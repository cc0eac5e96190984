//! One use of the crate, or of an alternative, on input that the optimiser cannot see.

#![no_std]
#![no_main]

#[allow(dead_code, reason = "each probe uses a part")]
#[path = "../../../../benches/support/hand_written.rs"]
mod hand_written;
#[path = "cost/peer_rewriter.rs"]
mod peer_rewriter;

use core::hint::black_box;

use coap_path_abbrev::datagram::{self, Error, Payload};
use coap_path_abbrev::{
    Abbrev, Relation, Table, abbreviate, abbreviate_segments, expand, path, table,
};
use hand_written::*;

#[cortex_m_rt::entry]
fn main() -> ! {
    // The empty image has the same input and output, so that only the work between them counts.
    let (value, text) = (black_box(0), black_box(""));
    let result = if cfg!(feature = "lookup") {
        (expand(value).map(Abbrev::path), abbreviate(text).map(Abbrev::value))
    } else if cfg!(feature = "scan") {
        (scan_expand(value), scan_abbreviate(text))
    } else if cfg!(feature = "match") {
        (match_expand(value), match_abbreviate(text))
    } else if cfg!(feature = "phf") {
        (phf_expand(value), phf_abbreviate(text))
    } else if cfg!(feature = "segments") {
        (Some(text), abbreviate_segments(black_box::<&[&[u8]]>(&[])).map(Abbrev::value))
    } else if cfg!(feature = "segments-match") {
        (Some(text), match_segments(black_box(&[])))
    } else if cfg!(feature = "table") {
        const TABLE: Table = table!["/.well-known/core", "/.well-known/edhoc"];
        (TABLE.expand(value).map(Abbrev::path), TABLE.abbreviate(text).map(Abbrev::value))
    } else if cfg!(feature = "path") {
        let path = black_box(&path!("/.well-known/edhoc"));
        (Some(path.as_str()), path.abbrev().map(Abbrev::value))
    } else if cfg!(feature = "relation") {
        (Relation::from_name(text).map(Relation::name), Some(value))
    } else if cfg!(feature = "datagram") {
        black_box(serve(black_box(&mut []), value as usize, black_box(0))).ok();
        (Some(text), Some(value))
    } else if cfg!(feature = "peer-rewriter") {
        black_box(peer_rewriter::expand(black_box(&mut []), value as usize));
        (Some(text), Some(value))
    } else {
        (Some(text), Some(value))
    };
    black_box(result.0);
    black_box(result.1);
    halt()
}

/// The length to pass on or to send. Every error is read, with its details.
fn serve(buf: &mut [u8], len: usize, message_id: u16) -> Result<usize, Error> {
    let payload = if cfg!(feature = "details") { Payload::ProblemDetails } else { Payload::Empty };
    match datagram::expand(buf, len) {
        Err(Error::Refused(refusal)) => {
            black_box(refusal);
            datagram::refuse(buf, len, message_id, payload)
        }
        result => result,
    }
}

fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    halt()
}
