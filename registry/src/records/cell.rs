//! The text of one cell.

pub(super) const ZERO_WIDTH: [char; 4] = ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}'];

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || ZERO_WIDTH.contains(&c)
}

/// Trims the cell, folds its white space, and drops invisible characters.
pub(super) fn tidy(cell: &str) -> String {
    if cell.bytes().all(|byte| byte.is_ascii_graphic()) {
        return cell.to_owned();
    }
    cell.replace(ZERO_WIDTH, "").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether text that was read as Windows-1252 looks like another code page, or like UTF-8.
pub(super) fn is_garbled(cell: &str) -> bool {
    let mut runs = cell.split(|c: char| c.is_ascii()).map(|run| (run, run.chars().count()));
    runs.any(|(run, len)| len > 2 || len == 2 && run.starts_with(['Â', 'Ã']))
}

pub(crate) fn first_word(cell: &str) -> &str {
    cell.split(' ').next().unwrap_or_default()
}
