//! The conventions of IANA and of spreadsheets within one cell.

use super::{Status, note};
use crate::error::Cause;
use crate::records::{Cells, first_word};

/// RFC 8126, section 6, and IANA's own spellings.
const PLACEHOLDERS: [&str; 5] =
    ["Unassigned", "Reserved", "Private Use", "Experimental Use", "Private or Experimental Use"];

/// Whether the cell is a number in some spelling, be it one that [`number`] refuses.
pub(crate) fn is_like_a_number(cell: &str) -> bool {
    let text = note::split(cell).text;
    let starts_with_digit = |group: &str| group.starts_with(|c: char| c.is_ascii_digit());
    // A title may have a date.
    text.split(' ').all(starts_with_digit) && !text.contains(['-', '/', ':'])
}

/// Whether the record marks numbers as not in use.
pub(crate) fn is_placeholder(Cells { key, meaning, .. }: &Cells) -> bool {
    // Beside one value, this word could be a path that lacks its slash.
    let for_ranges = is_range(key).then_some("Experimental");
    PLACEHOLDERS.into_iter().chain(for_ranges).any(|placeholder| {
        meaning.split_at_checked(placeholder.len()).is_some_and(|(start, rest)| {
            // Punctuation may follow, but a `/` makes the word part of a path.
            start.eq_ignore_ascii_case(placeholder)
                && !first_word(rest).contains(|c: char| c.is_alphanumeric() || c == '/')
        })
    })
}

fn is_range(cell: &str) -> bool {
    let ends = note::split(cell).text.split_once('-');
    ends.is_some_and(|(first, last)| number(first.trim()).and(number(last.trim())).is_ok())
}

/// A row's status: its own cell counts first, then a note.
pub(crate) fn status(cell: Option<&str>, noted: Option<Status>) -> Result<Status, Cause> {
    match cell {
        // Of the rows whose status counts, only IANA's lack the cell.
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
