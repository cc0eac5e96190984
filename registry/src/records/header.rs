//! Finds a file's header, and with it the separator.

use csv::StringRecord;

use super::column::{Column, letters};
use super::layout::Layout;
use super::splitter::{Record, SEPARATORS, Splitter, first_line};
use crate::limits::MAX_HEADER_LINE;

/// How many bytes of quoted headings may follow its first line.
const MAX_OVERHANG: usize = 4096;

pub(super) struct Header {
    pub(super) line: usize,
    /// A later one if a quoted heading spans lines.
    pub(super) last_line: usize,
    /// Where it starts in the file.
    pub(super) start: usize,
    pub(super) separator: char,
    pub(super) headings: StringRecord,
}

impl Header {
    /// The first of the lines that rank highest, leaving out the rows of a header above.
    pub(super) fn find(file: &str, columns: &[Column]) -> Option<Self> {
        let mut splitters = SEPARATORS.map(Splitter::new);
        let (mut best, mut line, mut start) = (None::<(_, Self)>, 1, 0);
        while line <= MAX_HEADER_LINE && start < file.len() {
            let (rest, first) = (&file[start..], first_line(&file[start..]));
            let text = (0..=first.len() + MAX_OVERHANG).rev().find_map(|len| rest.get(..len))?;
            let row = best
                .as_ref()
                .and_then(|(_, header)| header.first_row(text, columns, &mut splitters));
            let is_candidate = row.is_none() && may_have_heading(text, columns);
            for splitter in splitters.iter_mut().filter(|_| is_candidate) {
                let separator = splitter.separator;
                if separator != ',' && !text.contains(separator) {
                    continue;
                }
                let Record { text, cells: headings } = (splitter.first(text))
                    .unwrap_or_else(|_| Record { text: first, cells: splitter.line(first) });
                let Some(rank) = rank(&headings, columns) else { continue };
                if best.as_ref().is_none_or(|(highest, _)| rank > *highest) {
                    let last_line = line + text.lines().count() - 1;
                    best = Some((rank, Self { line, last_line, start, separator, headings }));
                }
            }
            let passed = row.unwrap_or(first);
            (line, start) = (line + passed.lines().count(), start + passed.len());
        }
        best.map(|(_, header)| header)
    }

    /// The row of this header that `text` starts with.
    fn first_row<'a>(
        &self,
        text: &'a str,
        columns: &[Column],
        splitters: &mut [Splitter],
    ) -> Option<&'a str> {
        let splitter = splitters.iter_mut().find(|it| it.separator == self.separator)?;
        let Record { text, cells } = splitter.first(text).ok()?;
        // The width comes first, because a header may have megabytes.
        let is_row = cells.len() == self.headings.len()
            && !self.headings[0].starts_with('#')
            && Layout::new(&self.headings, columns).is_ok_and(|it| it.fits(|at| cells.get(at)));
        is_row.then_some(text)
    }
}

/// How far `file` is from having a header with these `columns`: a whole header is nearest, and the
/// more so the higher it stands. `None` without any.
#[cfg(feature = "upkeep")]
pub(crate) fn distance(file: &str, columns: &[Column]) -> Option<impl Ord + use<>> {
    let header = Header::find(file, columns)?;
    let (is_whole, is_no_comment, _) = rank(&header.headings, columns)?;
    Some((!is_whole, if is_whole && is_no_comment { header.line } else { usize::MAX }))
}

/// Whether `headings` lack no column, whether they are no comment, and how many columns they name.
fn rank(headings: &StringRecord, columns: &[Column]) -> Option<(bool, bool, usize)> {
    let is_named = |column: &&Column| headings.iter().any(|heading| column.is_headed(heading));
    let (named, missing): (Vec<_>, Vec<_>) = columns.iter().partition(is_named);
    let is_comment = headings.get(0)?.starts_with('#');
    let rank = (missing.iter().all(|column| column.is_optional), !is_comment, named.len());
    named.iter().any(|column| column.shape.is_some()).then_some(rank)
}

/// A quick test that spares splitting a line of megabytes with each separator.
fn may_have_heading(text: &str, columns: &[Column]) -> bool {
    let own = columns.iter().filter(|column| column.shape.is_some()).flat_map(|it| it.names);
    let names: Vec<String> = own.map(|name| letters(name).collect()).collect();
    let mut start = String::new();
    // A quoted heading may hold a separator or a line end, so the start of a name counts too.
    text.split(|c| c == '\n' || SEPARATORS.contains(&c)).any(|piece| {
        start.clear();
        start.extend(letters(piece));
        !start.is_empty() && names.iter().any(|name| name.starts_with(&start))
    })
}
