//! Accounts for each line of a document: it is a row, the header, or skipped for a reason.

use std::borrow::Cow;

use csv::StringRecord;

use super::padding::{self, Padding, Stripped};
use super::splitter::{Record, Splitter, first_line, loosely};
use super::{Cells, Column, Document, cell, comment, exceptions, lookalike};
use super::{header::Header, layout::Layout};
use crate::error::{Cause, Error};

/// What one or more lines are, from the header on. Those above it are titles.
enum Entry {
    /// Or a placeholder such as `Unassigned`, which the row's type knows.
    Row(Cells),
    /// It may be repeated.
    Header,
    Comment,
    Empty,
}

/// A cause, and how many lines into its record it lies.
type Fault = (usize, Cause);

/// Hands each row to `take`, with its line, and stops at the first fault. Returns the header's line.
///
/// `columns[0]` is the key column.
pub(crate) fn for_each_row(
    document: &Document,
    columns: &[Column],
    take: &mut dyn FnMut(usize, &Cells) -> Result<(), Cause>,
) -> Result<usize, Error> {
    let header = Header::find(document.text(), columns)
        .ok_or_else(|| document.error(1, Cause::NoHeader(columns[0].names[0])))?;
    let (padding, file, header) = match padding::strip(document.text(), &header, columns) {
        Some(Stripped { padding, file, header }) => (Some(padding), Cow::Owned(file), header),
        None => (None, Cow::Borrowed(document.text()), header),
    };
    let Header { line: header_line, start, separator, headings, .. } = header;
    let layout =
        Layout::new(&headings, columns).map_err(|cause| document.error(header_line, cause))?;
    let mut sheet = Sheet { headings, layout, padding, splitter: Splitter::new(separator) };

    let (titles, mut rest) = file.split_at(start);
    if let Some(above) = titles.lines().position(|title| sheet.may_be_a_row(title)) {
        return Err(document.error(above + 1, Cause::RowAboveHeader { header_line }));
    }
    let mut line = header_line;
    while !rest.is_empty() {
        let fail = |(lines_in, cause)| document.error(line + lines_in, cause);
        let (text, entry) = sheet.first_entry(rest).map_err(fail)?;
        if let Entry::Row(mut cells) = entry {
            cells.status.take_if(|cell| {
                document.ignores_status || document.is_from_iana && cell.is_empty()
            });
            if document.guessed_code_page() && cell::is_garbled(&cells.reference) {
                return Err(fail((0, Cause::UnknownCodePage(cells.reference))));
            }
            take(line, &cells).map_err(|cause| fail((0, cause)))?;
        }
        (line, rest) = (line + text.lines().count(), &rest[text.len()..]);
    }
    Ok(header_line)
}

struct Sheet {
    headings: StringRecord,
    layout: Layout,
    padding: Option<Padding>,
    splitter: Splitter,
}

impl Sheet {
    fn may_be_a_row(&mut self, line: &str) -> bool {
        lookalike::may_be_a_row(line, &self.layout, &mut self.splitter)
    }

    /// The entry that `text` starts with, and its lines.
    fn first_entry<'a>(&mut self, text: &'a str) -> Result<(&'a str, Entry), Fault> {
        let line = first_line(text);
        if line.chars().all(|c| c.is_whitespace() || c == self.splitter.separator) {
            return Ok((line, Entry::Empty));
        }
        // Comments come before quotes.
        if let Some(comment) = self.comment(text) {
            return Ok((comment, Entry::Comment));
        }
        let record = self.splitter.first(text).map_err(|above| (above, Cause::UnclosedQuote))?;
        if let Some(above) =
            exceptions::row_in_quotes(&record, self.splitter.separator, &self.layout)
        {
            return Err((above, Cause::RowInQuotes));
        }
        Ok((record.text, self.classify(&record).map_err(|cause| (0, cause))?))
    }

    /// The comment that `text` starts with, if no spreadsheet has quoted it.
    ///
    /// A quote there is text, unless it closes before the next row or comment. Then it is a cell of
    /// several lines, in a row that is commented out.
    fn comment<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (line, separator) = (first_line(text), self.splitter.separator);
        comment::after_hash(line, separator)?;
        let below = text[line.len()..].split_inclusive('\n');
        let below = below.take_while(|line| comment::after_hash(line, separator).is_none());
        let reach = line.contains('"').then(|| line.len() + below.map(str::len).sum::<usize>());
        let record = reach.and_then(|len| self.splitter.first(&text[..len]).ok());
        let record =
            record.unwrap_or_else(|| Record { text: line, cells: self.splitter.line(line) });

        let is_comment = comment::is_plain(line, separator)
            || comment::is_in(&record.cells, &self.layout) == Ok(true);
        let may_be_a_row =
            |line| self.may_be_a_row(line) || loosely(line, separator).any(|it| it == "\"");
        is_comment
            .then(|| if record.text.lines().skip(1).any(may_be_a_row) { line } else { record.text })
    }

    fn classify(&self, record: &Record<'_>) -> Result<Entry, Cause> {
        let (Record { text, cells }, width) = (record, self.layout.width);
        let uncommented = |cell| str::trim_start_matches(cell, ['#', ' ']);
        if cells.iter().all(str::is_empty) {
            return Ok(Entry::Empty);
        } else if cells.iter().map(uncommented).eq(self.headings.iter().map(uncommented)) {
            return Ok(Entry::Header);
        } else if comment::is_in(cells, &self.layout)? {
            return Ok(Entry::Comment);
        }

        let has_commas = self.splitter.separator == ',';
        if let Some(number) = exceptions::split_number(record, &self.layout).filter(|_| has_commas)
        {
            return Err(Cause::SplitNumber(number));
        }
        if let Some(surplus) = cells.iter().skip(width).find(|cell| !cell.is_empty()) {
            return Err(Cause::SurplusCell(surplus.to_owned()));
        }
        if cells.len() < width && !text.ends_with('\n') {
            return Err(Cause::CutOff);
        }
        if let Some(padding) = self.padding {
            padding.check(record, self.splitter.separator, &self.layout)?;
        }
        self.layout.cells(cells).map(Entry::Row)
    }
}
