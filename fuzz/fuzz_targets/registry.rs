//! What the reader accepts, it reads back unchanged from its own output.

#![no_main]

use coap_path_abbrev_registry::{Document, Registry};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let read = |bytes| Registry::read(&Document::decode("fuzz", bytes)?);
    match read(bytes) {
        Ok(rows) => assert_eq!(read(rows.to_csv().as_bytes()), Ok(rows)),
        Err(error) => assert!(error.line().is_none_or(|line| line <= bytes.len() + 1)),
    }
});
