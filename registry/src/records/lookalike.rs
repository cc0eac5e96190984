//! Whether one line, taken by itself, looks like a row.

use csv::StringRecord;

use super::splitter::{SEPARATORS, Splitter, loosely};
use super::{Column, comment, layout::Layout};

/// Whether these `cells` of `line` have a value and a path in their columns.
pub(super) fn is_row(line: &str, cells: &StringRecord, layout: &Layout) -> bool {
    layout.fits(|at| cells.get(at)) && (layout.shapes.len() > 1 || is_relation(line, cells, layout))
}

/// Whether it would be wrong to skip `line` as a title or as part of a comment. Here a row may be
/// short, or have another separator or order than the header.
pub(super) fn may_be_a_row(line: &str, layout: &Layout, splitter: &mut Splitter) -> bool {
    let has_a_shape = |cell: &String| layout.shapes.iter().any(|(_, fits)| fits(cell));
    let starts_with_every_shape = |separator| {
        let cells = loosely(line, separator).filter(|cell| !cell.is_empty());
        let leading: Vec<String> = cells.take_while(has_a_shape).collect();
        layout.shapes.iter().all(|(_, fits)| leading.iter().any(|cell| fits(cell)))
    };
    let mut separators = SEPARATORS.into_iter().filter(|&separator| line.contains(separator));
    !comment::is_plain(line, splitter.separator)
        && (is_row(line, &loosely(line, splitter.separator).collect(), layout)
            || line.contains('"') && is_row(line, &splitter.line(line), layout)
            || layout.shapes.len() > 1 && separators.any(starts_with_every_shape))
}

/// A relation has no value or path, and any word could be its name. IANA's prose is no row.
fn is_relation(line: &str, cells: &StringRecord, layout: &Layout) -> bool {
    let name = &cells[layout.shapes[0].0];
    let reference = layout.position(Column::REFERENCE.field).and_then(|at| cells.get(at));
    let Some(reference) = reference else { return false };
    let line = line.trim_end().replace(", [", ",[");
    let is_prose = line.contains(&format!("{name}, ")) || line.contains(&format!(", {name}"));
    // Behind the end of a cell from the line above, all cells are out of place.
    let before_name = line.split(name).next().unwrap_or_default().trim_end_matches('"');
    let is_shifted = before_name.matches('"').count() % 2 == 1;
    let is_plausible = reference.starts_with('[') || name.starts_with(char::is_lowercase);
    let has_ditto_mark = cells.iter().any(|cell| cell == "\"");
    has_ditto_mark || is_plausible && !is_prose && !is_shifted
}
