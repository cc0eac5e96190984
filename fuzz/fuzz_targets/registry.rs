//! No line that is a whole row is lost, and what the reader accepts it reads back from its output.

#![no_main]

#[path = "../../registry/tests/accounting/generated.rs"]
mod generated;

use coap_path_abbrev_registry::{AbbrevRow, Document, Registry, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = bytes.iter().map(|&byte| usize::from(byte));
    generated::check(&mut |count| choices.next().unwrap_or(0) % count);
    reads_back(bytes);
    loses_no_row(bytes);
});

fn reads_back(bytes: &[u8]) {
    let read = |bytes| Registry::read(&Document::decode("fuzz", bytes)?);
    match read(bytes) {
        // These are never stored, and a name could be any text.
        Ok(Registry::Options(_)) => {}
        Ok(rows) => assert_eq!(read(rows.to_csv().as_bytes()), Ok(rows)),
        Err(error) => assert!(error.line().is_none_or(|line| line <= bytes.len() + 1)),
    }
}

/// Puts a header among any lines, which lack the letter to spell another.
fn loses_no_row(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).replace(['v', 'V'], "");
    let (above, below) = text.split_once('\n').unwrap_or(("", &text));
    let file = format!("{above}\nValue,Path,Reference\n{below}");
    let Ok(document) = Document::decode("fuzz", file.as_bytes()) else { return };
    let Ok(rows) = read::<AbbrevRow>(&document) else { return };
    for line in document.text().lines() {
        let mut cells = line.split(',');
        let (value, path) = (cells.next().unwrap_or_default(), cells.next().unwrap_or_default());
        let is_whole = path.starts_with('/') && cells.next().is_some();
        if let (Ok(value), true) = (value.replace('+', "?").parse(), is_whole) {
            assert!(rows.iter().any(|row| row.value == value), "{line:?} is lost in {file:?}");
        }
    }
}
