//! From a document to the cells of its records.

use std::iter::repeat;

use csv::StringRecord;

use crate::column::{Cells, Column};
use crate::header::Header;
use crate::records::split;
use crate::{Cause, Document, Error, cell, quoting};

/// Hands each record below the header to `take`, with its line, and stops at the first fault.
///
/// `columns[0]` is the key column.
pub(crate) fn for_each_record(
    document: &Document,
    columns: &[Column],
    take: &mut dyn FnMut(usize, &Cells) -> Result<(), Cause>,
) -> Result<(), Error> {
    let header = Header::find(document.text(), columns)
        .ok_or_else(|| document.error(1, Cause::NoHeader(columns[0].names[0])))?;
    let fields = header.fields(columns).map_err(|cause| document.error(header.line, cause))?;

    let body = quoting::repair(header.text, header.separator)
        .map_err(|lines_in| document.error(header.line + lines_in, Cause::UnclosedQuote))?;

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
        take(line, &cells).map_err(fail)?;
    }
    Ok(())
}
