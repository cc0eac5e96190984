//! The conventions of IANA and of spreadsheets within one cell.

use super::Status;
use crate::{error::Cause, records::first_word};

/// Whether the cell is a number in some spelling, be it one that [`number`] refuses.
pub(crate) fn is_like_a_number(cell: &str) -> bool {
    let (text, _) = split_note(cell);
    let starts_with_digit = |group: &str| group.starts_with(|c: char| c.is_ascii_digit());
    // A title may have a date.
    text.split(' ').all(starts_with_digit) && !text.contains(['-', '/', ':'])
}

/// Whether the cell marks numbers as not in use.
pub(crate) fn is_placeholder(cell: &str) -> bool {
    let word = first_word(cell);
    word.eq_ignore_ascii_case("unassigned") || word.eq_ignore_ascii_case("reserved")
}

/// The cell without a closing note such as `(deprecated)`, and the status that the note implies.
pub(crate) fn split_note(cell: &str) -> (&str, Option<Status>) {
    let Some((text, note)) = cell.split_once(" (").filter(|_| cell.ends_with(')')) else {
        return (cell, None);
    };
    let note = note.to_lowercase();
    let status = if note.starts_with("deprecated") || note.starts_with("obsolete") {
        Some(Status::Deprecated)
    } else {
        note.starts_with("temporary").then_some(Status::Provisional)
    };
    (text, status)
}

/// A row's status: its own cell counts first, then a note.
pub(crate) fn status(cell: Option<&str>, noted: Option<Status>) -> Result<Status, Cause> {
    match cell {
        // Only IANA's files lack the column.
        None => Ok(noted.unwrap_or(Status::Registered)),
        Some("") => Ok(noted.unwrap_or(Status::Provisional)),
        Some(cell) => [Status::Registered, Status::Provisional, Status::Deprecated]
            .into_iter()
            .find(|status| status.as_str().eq_ignore_ascii_case(cell))
            .ok_or_else(|| Cause::InvalidStatus(cell.to_owned())),
    }
}

/// A decimal number. `301.0` is 301, but `1.000` could be 1 or 1000 and is refused.
pub(crate) fn number(cell: &str) -> Result<u32, Cause> {
    let digits = match cell.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => cell,
    };
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Cause::InvalidValue(cell.to_owned()));
    }
    digits.parse().map_err(|_| Cause::ValueTooLarge(digits.to_owned()))
}
