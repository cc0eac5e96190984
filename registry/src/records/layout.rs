//! Which column stands where, and from that, whether cells look like a row.

use csv::StringRecord;

use super::cell::first_word;
use super::column::{Cells, Column, Shape};
use super::splitter::{SEPARATORS, Splitter, loosely};
use crate::error::Cause;

pub(crate) struct Layout {
    /// The field of `Cells` at each position, or `""` for an extra column.
    pub(crate) fields: Vec<&'static str>,
    /// The position and the shape of each column that identifies a row. The key comes first.
    pub(crate) shapes: Vec<(usize, Shape)>,
}

impl Layout {
    pub(crate) fn new(headings: &StringRecord, columns: &[Column]) -> Result<Self, Cause> {
        let (mut fields, mut shapes) = (vec![""; headings.len()], Vec::new());
        for column in columns {
            let mut positions = (0..headings.len()).filter(|&at| column.is_headed(&headings[at]));
            match (positions.next(), positions.next()) {
                (None, _) if column.is_optional => {}
                (None, _) => return Err(Cause::MissingColumn(column.names[0])),
                (Some(_), Some(_)) => return Err(Cause::RepeatedColumn(column.names[0])),
                (Some(at), None) => {
                    fields[at] = column.field;
                    shapes.extend(column.shape.map(|shape| (at, shape)));
                }
            }
        }
        Ok(Self { fields, shapes })
    }

    /// The cells of `record` by role. Those that it lacks are empty.
    pub(crate) fn cells(&self, record: &StringRecord) -> Cells {
        let cell = |field| Some(record.get(self.position(field)?).unwrap_or_default().to_owned());
        let [key, meaning, reference, date] =
            ["key", "meaning", "reference", "date"].map(|field| cell(field).unwrap_or_default());
        Cells { key, meaning, reference, date, status: cell("status") }
    }

    pub(crate) fn position(&self, field: &str) -> Option<usize> {
        self.fields.iter().position(|&other| other == field)
    }

    /// Whether a person would take `line` for a row, whatever the lines around it make of it.
    pub(crate) fn looks_like_a_row(&self, line: &str, splitter: &mut Splitter) -> bool {
        let separator = splitter.separator;
        let are_in_place = |cells: StringRecord| {
            self.shapes.iter().all(|&(at, fits)| cells.get(at).is_some_and(fits))
                && (self.shapes.len() > 1 || self.is_more_than_a_word(line, &cells))
        };
        line.contains(separator)
            && (are_in_place(loosely(line, separator).collect())
                || line.contains('"') && are_in_place(splitter.line(line)))
    }

    /// The same for a row with another separator or order than the header.
    pub(crate) fn looks_like_a_stray_row(&self, line: &str) -> bool {
        let has_a_shape = |cell: &String| self.shapes.iter().any(|(_, fits)| fits(cell));
        let starts_with_every_shape = |separator| {
            let cells = loosely(line, separator).filter(|cell| !cell.is_empty());
            let leading: Vec<String> = cells.take_while(has_a_shape).collect();
            self.shapes.iter().all(|(_, fits)| leading.iter().any(|cell| fits(cell)))
        };
        let mut separators = SEPARATORS.into_iter().filter(|&separator| line.contains(separator));
        self.shapes.len() > 1 && separators.any(starts_with_every_shape)
    }

    /// Whether `line` shows what identifies the record with these `cells`.
    pub(crate) fn identifies(&self, line: &str, separator: char, cells: &StringRecord) -> bool {
        let pad = |c: char| c.is_whitespace() && c != separator;
        // A note may go on in the next line.
        let is_edge = |c: Option<char>| c.is_none_or(|c| [separator, '"', '('].contains(&c));
        let is_shown = |cell: &str| {
            line.match_indices(cell).any(|(at, _)| {
                is_edge(line[..at].chars().rfind(|&c| !pad(c)))
                    && is_edge(line[at + cell.len()..].chars().find(|&c| !pad(c)))
            })
        };
        let word = |at| cells.get(at).map(first_word).filter(|word| !word.is_empty());
        self.shapes.iter().all(|&(at, _)| word(at).is_some_and(is_shown))
    }

    /// Any word is a relation's name, but a title or a line of IANA's prose is no row.
    fn is_more_than_a_word(&self, line: &str, cells: &StringRecord) -> bool {
        let name = &cells[self.shapes[0].0];
        let at = self.position(Column::REFERENCE.field);
        let Some(reference) = at.and_then(|at| cells.get(at)) else { return false };
        let line = line.trim_end().replace(", [", ",[");
        let is_prose = line.contains(&format!("{name}, ")) || line.contains(&format!(", {name}"));
        // Behind the end of a cell from the line above, all cells are out of place.
        let before_name = line.split(name).next().unwrap_or_default().trim_end_matches('"');
        let is_shifted = before_name.matches('"').count() % 2 == 1;
        let is_plausible = reference.starts_with('[') || name.starts_with(char::is_lowercase);
        let has_ditto_mark = cells.iter().any(|cell| cell == "\"");
        has_ditto_mark || is_plausible && !is_prose && !is_shifted
    }

    /// The number in `text`, if its comma may have split it across `cells` and moved the key.
    pub(crate) fn split_number(&self, text: &str, cells: &StringRecord) -> Option<String> {
        let key = self.shapes[0].0;
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let is_split_behind = |&at: &usize| {
            let (high, low) = (&cells[at], first_word(&cells[at + 1]));
            let low = low.split('.').next().unwrap_or_default();
            let is_grouped = matches!((high.len(), low.len()), (1..=3, 3))
                && !high.starts_with('0')
                && is_digits(high)
                && is_digits(low);
            // As wide as the header, a row may well have numbers in two columns.
            let is_two_columns = || {
                cells.len() == self.fields.len()
                    && !low.starts_with('0')
                    && (at < key || self.fields[at + 1].is_empty() && self.has_reference())
            };
            let joined = |position| cells.get(position + usize::from(position > at));
            is_grouped
                && !is_two_columns()
                && self.shapes.iter().all(|&(position, fits)| joined(position).is_some_and(fits))
        };
        let at = (0..cells.len().saturating_sub(1).min(key + 1)).rfind(is_split_behind)?;
        Some(format!("{},{}", &cells[at], &cells[at + 1])).filter(|number| text.contains(number))
    }

    fn has_reference(&self) -> bool {
        self.position(Column::REFERENCE.field).is_some()
    }
}
