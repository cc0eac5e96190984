//! Finds a file's header, and with it the separator.

use csv::StringRecord;

use super::column::{Column, letters};
use super::splitter::{SEPARATORS, Splitter, first_line};
use crate::limits::MAX_HEADER_LINE;

/// How many bytes of quoted headings may follow its first line.
const MAX_OVERHANG: usize = 4096;

pub(crate) struct Header<'a> {
    pub(crate) line: usize,
    /// The file above the header.
    pub(crate) titles: &'a str,
    /// The file from the header on.
    pub(crate) rest: &'a str,
    pub(crate) separator: char,
    pub(crate) headings: StringRecord,
}

impl<'a> Header<'a> {
    /// The first of the lines that rank highest.
    pub(crate) fn find(file: &'a str, columns: &[Column]) -> Option<Self> {
        let horizon = last_possible_heading(file, columns)?;
        let mut starts = [0].into_iter().chain(file.match_indices('\n').map(|(at, _)| at + 1));
        let mut splitters = SEPARATORS.map(Splitter::new);
        let mut best = None;
        for line in 1..=MAX_HEADER_LINE {
            let Some(start) = starts.next().filter(|&start| start < horizon) else { break };
            let (titles, rest) = file.split_at(start);
            let first = first_line(rest);
            let limit = (0..=first.len() + MAX_OVERHANG).rev().find_map(|len| rest.get(..len))?;
            for splitter in &mut splitters {
                let separator = splitter.separator;
                if separator != ',' && !limit.contains(separator) {
                    continue;
                }
                let record = splitter.first(limit);
                let headings = record.map_or_else(|_| splitter.line(first), |record| record.cells);
                let Some(rank) = rank(&headings, columns) else { continue };
                if best.as_ref().is_none_or(|(highest, _)| rank > *highest) {
                    best = Some((rank, Self { line, titles, rest, separator, headings }));
                }
            }
        }
        best.map(|(_, header)| header)
    }
}

/// Whether `headings` lack no column, whether they are no comment, and how many columns they name.
fn rank(headings: &StringRecord, columns: &[Column]) -> Option<(bool, bool, usize)> {
    let is_named = |column: &&Column| headings.iter().any(|heading| column.is_headed(heading));
    let (named, missing): (Vec<_>, Vec<_>) = columns.iter().partition(is_named);
    let is_comment = headings.get(0)?.starts_with('#');
    let rank = (missing.iter().all(|column| column.is_optional), !is_comment, named.len());
    named.iter().any(|column| column.shape.is_some()).then_some(rank)
}

/// Where the last text ends that could start one of the registry's own headings, whatever the
/// separator and the quoting.
///
/// One pass spares parsing every line with every separator, and a line may have megabytes.
fn last_possible_heading(file: &str, columns: &[Column]) -> Option<usize> {
    let own = columns.iter().filter(|column| column.shape.is_some());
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
