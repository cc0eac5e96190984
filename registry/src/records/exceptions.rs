//! The two slips for which a record that is as wide as the header is not read as it is written.

use csv::StringRecord;

use super::splitter::{Record, loosely};
use super::{cell::ZERO_WIDTH, first_word, layout::Layout, lookalike};

/// How many lines into `record` its quotes take in a whole row other than its own.
///
/// A line counts as a row if it has the file's separator, and a value and a path in their columns. It
/// must also have at least as many cells as `record`. In a file of relations, the line needs a name in
/// its column instead. But a name with a comma and a space beside it is taken for part of a sentence.
pub(super) fn row_in_quotes(
    record: &Record<'_>,
    separator: char,
    layout: &Layout,
) -> Option<usize> {
    record.text.lines().nth(1)?;
    // Where rows leave out their last cells, a row that the quotes take in does so too.
    let width = layout.width.min(record.cells.len());
    let edges = [separator, '"', '('];
    let shows_own_cell = |line: &str, at| {
        let own = first_word(record.cells.get(at).unwrap_or_default()).split(edges).next();
        line.split(edges).map(str::trim).any(|part| !part.is_empty() && Some(part) == own)
    };
    // The cells are without such characters, so the lines must be too.
    record.text.replace(ZERO_WIDTH, "").lines().position(|line| {
        let cells: StringRecord = loosely(line, separator).collect();
        cells.len() >= width
            && lookalike::is_row(line, &cells, layout)
            && !layout.shapes.iter().all(|&(at, _)| shows_own_cell(line, at))
    })
}

/// A number such as `20,000` whose comma has cut the value in two, or has moved it.
///
/// Two cells count as one number if the second starts with a zero, or if the record is too wide.
pub(super) fn split_number(record: &Record<'_>, layout: &Layout) -> Option<String> {
    let Record { text, cells } = record;
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_split_behind = |&at: &usize| {
        let (high, low) = (&cells[at], cells[at + 1].split([' ', '.']).next().unwrap_or_default());
        let is_grouped = matches!((high.len(), low.len()), (1..=3, 3)) && !high.starts_with('0');
        let joined = |position| cells.get(position + usize::from(position > at));
        is_grouped && is_digits(high) && is_digits(low) && layout.fits(joined)
    };
    let key = layout.shapes[0].0;
    let at = (0..cells.len().saturating_sub(1).min(key + 1)).rfind(is_split_behind)?;
    let is_one_number = cells[at + 1].starts_with('0') || cells.len() > layout.width;
    Some(format!("{},{}", &cells[at], &cells[at + 1]))
        .filter(|it| is_one_number && text.contains(it))
}
