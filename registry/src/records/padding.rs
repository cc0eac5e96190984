//! A second separator at the end of the lines, as in `20000,/temp;`. A spreadsheet that expects it
//! takes each line for one cell, and pads the lines when it saves them.

use super::splitter::{Record, SEPARATORS};
use super::{Column, cell, header::Header, layout::Layout};
use crate::error::Cause;

#[derive(Clone, Copy)]
pub(super) struct Padding(char);

/// A file with the same lines, but without their padding.
pub(super) struct Stripped {
    pub(super) padding: Padding,
    pub(super) file: String,
    pub(super) header: Header,
}

/// `None` unless the header and at least one line below it end in another separator than the file's.
pub(super) fn strip(file: &str, header: &Header, columns: &[Column]) -> Option<Stripped> {
    SEPARATORS.map(Padding).into_iter().find_map(|padding| {
        let is_padded = |line: &str| padding.start(line).is_some();
        file.lines().find(|line| is_padded(line))?;
        let lines = file.split('\n').map(|line| padding.start(line).map_or(line, |at| &line[..at]));
        let stripped = lines.collect::<Vec<_>>().join("\n");
        // Padding behind a closing quote can make a line of a note pass for `header`. The true one
        // then stands above it.
        let header = Header::find(&stripped, columns)
            .filter(|it| it.separator != padding.0 && it.line <= header.line)?;
        let mut lines = file.lines().skip(header.last_line - 1);
        (lines.next().is_some_and(is_padded) && lines.any(is_padded)).then_some(Stripped {
            padding,
            file: stripped,
            header,
        })
    })
}

impl Padding {
    /// Refuses a record such as `20000,/temp;new`, whose last cell may be two of the spreadsheet's.
    pub(super) fn check(
        self,
        Record { text, cells }: &Record<'_>,
        separator: char,
        layout: &Layout,
    ) -> Result<(), Cause> {
        let Some(&(at, fits)) = layout.shapes.iter().find(|it| it.0 + 1 == cells.len()) else {
            return Ok(());
        };
        let unquoted_end = text.rsplit([separator, '"']).next().unwrap_or_default();
        let word = cell::first_word(&cells[at]);
        // A closing note is dropped, and a placeholder does not fit, so neither leaves a doubt.
        let is_in_a_note = cells[at].ends_with(')') && !word.contains(self.0);
        let is_doubtful = unquoted_end.trim_matches(cell::is_blank).contains(self.0)
            && !is_in_a_note
            && word.split(self.0).next().is_some_and(fits);
        if is_doubtful { Err(Cause::SecondSeparator(self.0)) } else { Ok(()) }
    }

    fn start(self, line: &str) -> Option<usize> {
        let len = line.trim_end_matches(|c| c == self.0 || cell::is_blank(c)).len();
        line[len..].find(self.0).map(|at| len + at)
    }
}
