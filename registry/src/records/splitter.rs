//! Splits one record at a time into cells, so that the caller decides where each starts.

use std::io::{Cursor, SeekFrom};

use csv::{Position, Reader, ReaderBuilder, StringRecord};

use super::{cell, quoting};

pub(super) const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

pub(super) struct Record<'a> {
    /// Its lines, with their ends.
    pub(super) text: &'a str,
    /// Tidied.
    pub(super) cells: StringRecord,
}

pub(super) struct Splitter {
    pub(super) separator: char,
    /// Kept, since it is slow to build.
    reader: Reader<Cursor<String>>,
}

impl Splitter {
    pub(super) fn new(separator: char) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(separator as u8);
        Self { separator, reader: builder.from_reader(Cursor::default()) }
    }

    /// The first record of `text`, or the number of lines above its unclosed quote.
    pub(super) fn first<'a>(&mut self, text: &'a str) -> Result<Record<'a>, usize> {
        let (text, repaired) = quoting::first_record(text, self.separator)?;
        let mut cells = StringRecord::new();
        *self.reader.get_mut() = Cursor::new(repaired);
        (self.reader.seek_raw(SeekFrom::Start(0), Position::new()))
            .and_then(|()| self.reader.read_record(&mut cells))
            .expect("UTF-8 in memory, with any number of cells, leaves `csv` nothing to fail on");
        Ok(Record { text, cells: cells.iter().map(cell::tidy).collect() })
    }

    /// The cells of `line` by itself. If a quote there is not closed, all quotes are text.
    pub(super) fn line(&mut self, line: &str) -> StringRecord {
        let record = line.contains('"').then(|| self.first(line).ok()).flatten();
        record.map_or_else(|| loosely(line, self.separator).collect(), |record| record.cells)
    }
}

/// The cells of `line` as a person sees them, to whom a quote hides no separator.
pub(super) fn loosely(line: &str, separator: char) -> impl Iterator<Item = String> {
    line.split(separator).map(str::trim).enumerate().map(|(at, cell)| {
        // A quote before the first cell may be one around the whole line.
        let inside = cell
            .strip_prefix('"')
            .filter(|rest| !rest.is_empty() && (at == 0 || rest.ends_with('"')));
        cell::tidy(inside.map_or(cell, |rest| rest.trim_end_matches('"')))
    })
}

pub(super) fn first_line(text: &str) -> &str {
    text.split_inclusive('\n').next().unwrap_or_default()
}
