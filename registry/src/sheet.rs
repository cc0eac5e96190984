//! From text to records: finds the header, the separator and the columns.

use std::iter::{from_fn, repeat};

use csv::{ReaderBuilder, StringRecord};
use serde::Deserialize;

use crate::{Cause, Document, Error, cell, quoting};

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// How far down the header may stand.
const MAX_TITLE_LINES: usize = 50;

/// A column of a registry file.
#[derive(Debug)]
pub struct Column {
    /// The field of [`Cells`] that it fills.
    pub field: &'static str,
    /// Its name, then the other names that it is known by.
    pub names: &'static [&'static str],
}

impl Column {
    pub(crate) const REFERENCE: Self =
        Self { field: "reference", names: &["Reference", "References"] };
    /// The one optional column: IANA's files lack it.
    pub(crate) const STATUS: Self = Self { field: "status", names: &["Status"] };

    fn is_headed(&self, heading: &str) -> bool {
        fn letters(text: &str) -> impl Iterator<Item = char> {
            text.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
        }
        self.names.iter().any(|name| letters(name).eq(letters(heading)))
    }
}

/// One record's tidied cells, by role.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Cells {
    pub key: String,
    pub meaning: String,
    pub reference: String,
    pub date: String,
    #[serde(deserialize_with = "present")]
    pub status: Option<String>,
}

/// Tells an empty cell from an absent column, which `csv` would both make `None`.
fn present<'de, D: serde::Deserializer<'de>>(cell: D) -> Result<Option<String>, D::Error> {
    String::deserialize(cell).map(Some)
}

/// The records below the header, each with its line. `columns[0]` is the key column.
pub(crate) fn records(
    document: &Document,
    columns: &[Column],
) -> Result<Vec<(usize, Cells)>, Error> {
    let header = Header::find(document.text(), columns)
        .ok_or_else(|| document.error(1, Cause::NoHeader(columns[0].names[0])))?;
    let fields = header.fields(columns).map_err(|cause| document.error(header.line, cause))?;

    let body = quoting::repair(header.text, header.separator)
        .map_err(|lines_in| document.error(header.line + lines_in, Cause::UnclosedQuote))?;

    let mut rows = Vec::new();
    for (lines_in, raw, record) in split(&body, header.separator) {
        let line = header.line + lines_in;
        let fail = |cause| document.error(line, cause);
        if record.iter().all(str::is_empty) || raw.starts_with("# ") || record == header.headings {
            continue;
        }
        if let Some(surplus) = record.iter().skip(fields.len()).find(|cell| !cell.is_empty()) {
            return Err(fail(Cause::SurplusCell(surplus.to_owned())));
        }
        if record.len() < fields.len() && !raw.ends_with('\n') {
            return Err(fail(Cause::CutOff));
        }
        let padded: StringRecord = record.iter().chain(repeat("")).take(fields.len()).collect();
        let cells: Cells = (padded.deserialize(Some(&fields)))
            .map_err(|error| fail(Cause::Unreadable(error.to_string())))?;
        if document.guessed_code_page() && cell::is_garbled(&cells.reference) {
            return Err(fail(Cause::UnknownCodePage(cells.reference)));
        }
        rows.push((line, cells));
    }
    Ok(rows)
}

struct Header<'a> {
    line: usize,
    /// The file from the header on.
    text: &'a str,
    separator: char,
    headings: StringRecord,
}

impl<'a> Header<'a> {
    /// The first of the lines that name the most columns.
    fn find(mut text: &'a str, columns: &[Column]) -> Option<Self> {
        let mut best: Option<(usize, Self)> = None;
        for line in 1..=MAX_TITLE_LINES {
            let is_worth_trying = |&separator: &char| {
                !text.starts_with('\n') && (separator == ',' || text.contains(separator))
            };
            for separator in SEPARATORS.into_iter().filter(is_worth_trying) {
                let Some((_, _, headings)) = split(text, separator).next() else { continue };
                let named = |column: &Column| headings.iter().any(|cell| column.is_headed(cell));
                let count = columns.iter().filter(|column| named(column)).count();
                // These two are in every registry, so they identify none.
                let is_ours = columns
                    .iter()
                    .any(|column| !matches!(column.field, "reference" | "status") && named(column));
                if is_ours && best.as_ref().is_none_or(|(most, _)| count > *most) {
                    best = Some((count, Self { line, text, separator, headings }));
                }
            }
            let Some((_, rest)) = text.split_once('\n') else { break };
            text = rest;
        }
        best.map(|(_, header)| header)
    }

    /// The field of [`Cells`] for each heading, or `""` for an extra column.
    fn fields(&self, columns: &[Column]) -> Result<StringRecord, Cause> {
        for column in columns {
            match self.headings.iter().filter(|heading| column.is_headed(heading)).count() {
                0 if column.field != Column::STATUS.field => {
                    return Err(Cause::MissingColumn(column.names[0]));
                }
                0 | 1 => {}
                _ => return Err(Cause::RepeatedColumn(column.names[0])),
            }
        }
        let column = |heading| columns.iter().find(|column| column.is_headed(heading));
        Ok(self.headings.iter().map(|heading| column(heading).map_or("", |c| c.field)).collect())
    }
}

/// Each record as: the number of lines above it, its text, and its tidied cells.
fn split(text: &str, separator: char) -> impl Iterator<Item = (usize, &str, StringRecord)> {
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
