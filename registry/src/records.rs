//! Splits text into records, and tells the line of each.

use std::iter::from_fn;

use csv::{ReaderBuilder, StringRecord};

use crate::cell;

/// Each record as: the number of lines above it, its text, and its tidied cells.
pub(crate) fn split(
    text: &str,
    separator: char,
) -> impl Iterator<Item = (usize, &str, StringRecord)> {
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator as u8)
        .from_reader(text.as_bytes());
    let mut record = StringRecord::new();
    from_fn(move || {
        let start = reader.position().clone();
        // Valid UTF-8 from memory, with any number of cells, leaves `csv` nothing to fail on.
        reader.read_record(&mut record).ok().filter(|&found| found)?;
        let consumed = text.get(start.byte() as usize..reader.position().byte() as usize)?;
        // `csv` counts the empty lines above a record as part of it.
        let raw = consumed.trim_start_matches('\n');
        let lines_above = start.line() as usize - 1 + consumed.len() - raw.len();
        Some((lines_above, raw, record.iter().map(cell::tidy).collect()))
    })
}
