//! Why a file was refused, and where.

use std::fmt;

use crate::limits::{MAX_FILE_SIZE, MAX_HEADER_LINE};
use crate::path::PathError;

/// A refused file. Displays as `file:line: cause`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    pub(crate) file: String,
    pub(crate) line: Option<usize>,
    pub(crate) cause: Cause,
}

impl Error {
    /// The line on which the faulty record starts, unless the fault is the whole file's.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for Error {}

/// What is wrong with a file. The `Display` text explains each case.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages below are the documentation")]
pub enum Cause {
    Unreadable(String),
    TooLarge,
    Encoding(&'static str),
    UnknownCodePage(String),
    NoRegistry,
    NoHeader(&'static str),
    MissingColumn(&'static str),
    RepeatedColumn(&'static str),
    NoRows,
    UnclosedQuote,
    CutOff,
    SurplusCell(String),
    InvalidValue(String),
    ValueTooLarge(String),
    ReservedValue(u32),
    InvalidPath(String, PathError),
    InvalidName(String),
    InvalidStatus(String),
    InvalidDate(String),
    Duplicate { what: String, first_line: usize },
    Nul,
    Archive,
    RowAboveHeader { header_line: usize },
    RowInQuotes,
    DoubtfulComment,
    SplitNumber(String),
    SecondSeparator(char),
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(reason) => write!(f, "cannot read the file: {reason}"),
            Self::TooLarge => write!(f, "larger than the limit of {} MiB", MAX_FILE_SIZE >> 20),
            Self::Encoding(name) => write!(f, "not valid {name} text; save it as UTF-8 CSV"),
            Self::UnknownCodePage(cell) => {
                write!(f, "{cell:?} is neither Unicode nor Windows-1252; save the file as UTF-8")
            }
            Self::NoRegistry => {
                let headings = format!("{VALUE_AND_PATH}, or with `Relation Name` and `Reference`");
                write!(f, "not a registry: {}", no_header(&headings))
            }
            // A team's own file is no registry, and the manual gives it the short headings.
            Self::NoHeader("Option value") => f.write_str(&no_header(VALUE_AND_PATH)),
            Self::NoHeader(key) => {
                write!(f, "not this registry: {}", no_header(&format!("`{key}`")))
            }
            Self::MissingColumn("Option value") => {
                f.write_str("missing column `Option value` (or `Value`)")
            }
            Self::MissingColumn("Expanded path") => {
                f.write_str("missing column `Expanded path` (or `Path`)")
            }
            Self::MissingColumn(name) => write!(f, "missing column `{name}`"),
            Self::RepeatedColumn(name) => write!(f, "column `{name}` appears twice"),
            Self::NoRows => f.write_str("no rows follow the header"),
            Self::UnclosedQuote => {
                f.write_str("a quoted cell lacks its closing quote; is the file cut off?")
            }
            Self::CutOff => {
                f.write_str("the last row lacks cells and a line end; is the file cut off?")
            }
            Self::SurplusCell(cell) => {
                write!(f, "cell {cell:?} has no column; quote cells that hold the separator")
            }
            Self::InvalidValue(cell) => {
                write!(f, "invalid value {cell:?}: write one number, in decimal digits only")
            }
            Self::ValueTooLarge(cell) => write!(f, "value {cell} does not fit in 32 bits"),
            Self::ReservedValue(value) => {
                write!(f, "value {value} is reserved: the top bit of its first byte is set")
            }
            Self::InvalidPath(cell, reason) => write!(f, "invalid path {cell:?}: {reason}"),
            Self::InvalidName(cell) => write!(
                f,
                "invalid relation name {cell:?}: expected a letter, then letters, digits, `.`, `-` or `_`"
            ),
            Self::InvalidStatus(cell) => {
                write!(f, "invalid status {cell:?}: expected registered, provisional or deprecated")
            }
            Self::InvalidDate(cell) => write!(f, "invalid date {cell:?}: write it as YYYY-MM-DD"),
            Self::Duplicate { what, first_line } => {
                write!(f, "duplicate {what}, first on line {first_line}")
            }
            Self::Nul => f.write_str("a NUL byte, which no text holds; is the file damaged?"),
            Self::Archive => f.write_str(
                "not valid UTF-8 text, but a ZIP archive such as .xlsx; save it as UTF-8 CSV",
            ),
            Self::RowAboveHeader { header_line } => write!(
                f,
                "this looks like a row, but the header is on line {header_line}; \
                 move it below that, or start it with `# `"
            ),
            Self::RowInQuotes => f.write_str(
                "this looks like a row, but a quoted cell of several lines takes it in; \
                 remove any stray quote or ditto mark, or write that cell on one line",
            ),
            Self::DoubtfulComment => f.write_str(
                "is this row commented out? Start the line with `# ` if so, and else drop the `#`",
            ),
            Self::SplitNumber(number) => write!(
                f,
                "the separator may have split the number {number}; \
                 write it in digits only, or quote the second cell if these are two"
            ),
            Self::SecondSeparator(separator) => write!(
                f,
                "the file's lines end in a second separator, {separator:?}, and this one has text \
                 behind it; remove that text, or quote the last cell if the text belongs to it"
            ),
        }
    }
}

const VALUE_AND_PATH: &str = "`Value` and `Path` (or `Option value` and `Expanded path`)";

fn no_header(headings: &str) -> String {
    format!(
        "found no CSV header with {headings}, separated by `,`, `;`, `|` or a tab, \
         in the first {MAX_HEADER_LINE} lines"
    )
}
