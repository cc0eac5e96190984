//! Tells a comment from a row that starts with `#`.

use csv::StringRecord;

use super::{column::Column, layout::Layout};
use crate::error::Cause;

/// What follows the `#`, if `line` starts with one.
pub(super) fn after_hash(line: &str, separator: char) -> Option<&str> {
    line.trim_start_matches(|c: char| c.is_whitespace() && c != separator).strip_prefix('#')
}

/// Whether `line` is a comment whatever its cells hold.
pub(super) fn is_plain(line: &str, separator: char) -> bool {
    after_hash(line, separator).is_some_and(|text| text.starts_with(' '))
}

/// Whether these are the cells of a comment, or of a row that is commented out.
pub(super) fn is_in(cells: &StringRecord, layout: &Layout) -> Result<bool, Cause> {
    let first = cells.iter().enumerate().find(|(_, cell)| !cell.is_empty());
    let Some((at, text)) = first.and_then(|(at, cell)| Some((at, cell.strip_prefix('#')?))) else {
        return Ok(false);
    };
    if is_spreadsheet_error(&cells[at]) {
        return Ok(false);
    }
    let is_part_of_a_row = layout.shapes.iter().any(|&(other, fits)| {
        let cell = cells.get(other).filter(|_| other != at);
        cell.is_some_and(|cell| fits(cell) || is_spreadsheet_error(cell))
    });
    if !is_part_of_a_row || layout.position(Column::STATUS.field) == Some(at) {
        return Ok(true);
    }
    match layout.shapes.iter().find(|shape| shape.0 == at) {
        // Anything else stands where the row's own cell was, and is an error.
        Some((_, fits)) => Ok(text.starts_with(' ') || fits(text.trim_start_matches('#'))),
        // Free text may start with `#`, as a ticket's number does, but hardly like this.
        None if at == 0 && (text.is_empty() || text.starts_with(['[', '"'])) => {
            Err(Cause::DoubtfulComment)
        }
        None => Ok(false),
    }
}

/// `#REF!`, `#NAME?` and their kin, in any language.
fn is_spreadsheet_error(cell: &str) -> bool {
    cell.strip_prefix('#').is_some_and(|name| {
        name.ends_with(['!', '?']) && !name.contains(|c: char| c == ' ' || c.is_lowercase())
            || ["N/A", "N/B", "N/D", "NV", "GETTING_DATA"].contains(&name)
    })
}
