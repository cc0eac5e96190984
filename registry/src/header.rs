//! Finds a file's header, and with it the separator and the columns.

use csv::StringRecord;

use crate::Cause;
use crate::column::{Column, letters};
use crate::records::split;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// How far down the header may stand.
const MAX_TITLE_LINES: usize = 50;

pub(crate) struct Header<'a> {
    pub(crate) line: usize,
    /// The file from the header on.
    pub(crate) text: &'a str,
    pub(crate) separator: char,
    pub(crate) headings: StringRecord,
}

impl<'a> Header<'a> {
    /// The first of the lines that name the most columns.
    pub(crate) fn find(file: &'a str, columns: &[Column]) -> Option<Self> {
        let horizon = last_possible_heading(file, columns)?;
        let mut starts = [0].into_iter().chain(file.match_indices('\n').map(|(at, _)| at + 1));
        let mut best: Option<(usize, Self)> = None;
        for line in 1..=MAX_TITLE_LINES {
            let Some(start) = starts.next().filter(|&start| start < horizon) else { break };
            let text = &file[start..];
            let is_worth_trying = |&separator: &char| {
                !text.starts_with('\n') && (separator == ',' || text.contains(separator))
            };
            for separator in SEPARATORS.into_iter().filter(is_worth_trying) {
                let Some((_, _, headings)) = split(text, separator).next() else { continue };
                let is_named = |column: &&Column| headings.iter().any(|it| column.is_headed(it));
                let named: Vec<&Column> = columns.iter().filter(is_named).collect();
                let is_ours = named.iter().any(|column| column.identifies_a_registry());
                if is_ours && best.as_ref().is_none_or(|(most, _)| named.len() > *most) {
                    best = Some((named.len(), Self { line, text, separator, headings }));
                }
            }
        }
        best.map(|(_, header)| header)
    }

    /// The field of `Cells` for each heading, or `""` for an extra column.
    pub(crate) fn fields(&self, columns: &[Column]) -> Result<StringRecord, Cause> {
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

/// Where the last text ends that could start one of the registry's own headings, whatever the
/// separator and the quoting.
///
/// One pass spares parsing every line with every separator, and a line may have megabytes.
fn last_possible_heading(file: &str, columns: &[Column]) -> Option<usize> {
    let own = columns.iter().filter(|column| column.identifies_a_registry());
    let names: Vec<String> =
        own.flat_map(|column| column.names).map(|name| letters(name).collect()).collect();
    let (mut last, mut start) = (None, String::new());
    for (at, c) in file.char_indices().chain([(file.len(), '\n')]) {
        if c.is_alphanumeric() {
            start.push(c.to_ascii_lowercase());
        } else if !start.is_empty() && (c == '\n' || SEPARATORS.contains(&c)) {
            let mut rests = names.iter().filter_map(|name| name.strip_prefix(&start));
            if rests.any(|rest| letters(&file[at..]).take(rest.len()).eq(rest.chars())) {
                last = Some(at);
            }
            start.clear();
        }
    }
    last
}
