//! What may stand between a table's commas, and the rows that each stands for.

use std::{env, fmt::Display, path, path::Path};

use coap_path_abbrev_registry::{
    AbbrevRow, Cause, Document, UriPath, parse_value, read_with_lines,
};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitInt, LitStr, Result, Token, parenthesized};

use crate::literal::{self, PathLiteral};
use crate::registry;

mod keyword {
    syn::custom_keyword!(Registry);
    syn::custom_keyword!(csv);
}

pub enum Entry {
    Registry,
    File { path: String, rows: Vec<Row> },
    Row(Row),
}

pub struct Row {
    pub value: u32,
    pub path: UriPath,
    pub value_span: Span,
    pub path_span: Span,
    /// `file:line`, where the spans show only the file's name.
    pub place: Option<String>,
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let next = input.lookahead1();
        if next.peek(keyword::Registry) {
            input.parse::<keyword::Registry>().map(|_| Self::Registry)
        } else if next.peek(keyword::csv) {
            input.parse::<keyword::csv>()?;
            let argument;
            parenthesized!(argument in input);
            Self::file(&literal::only(&argument)?)
        } else if next.peek(LitInt) {
            let number: LitInt = input.parse()?;
            let value = parse_value(number.base10_digits());
            let value = value.map_err(|cause| Error::new(number.span(), cause))?;
            input.parse::<Token![=>]>()?;
            let PathLiteral { path, span } = input.parse()?;
            Ok(Self::Row(Row { value_span: number.span(), ..Row::new(value, path, span) }))
        } else if next.peek(LitStr) {
            let literal = input.parse()?;
            let value = registry::require_row(&literal)?.value;
            Ok(Self::Row(Row::new(value, literal.path, literal.span)))
        } else {
            Err(next.error())
        }
    }
}

impl Entry {
    fn file(literal: &LitStr) -> Result<Self> {
        let (name, span) = (literal.value(), literal.span());
        let package = env::var("CARGO_MANIFEST_DIR").map_err(|error| {
            Error::new(span, format!("{name} is relative to CARGO_MANIFEST_DIR: {error}"))
        })?;
        // Build systems other than Cargo give it relative to the working directory, but
        // `include_bytes!` would start from the source file.
        let path = path::absolute(Path::new(&package).join(&name))
            .map_err(|error| Error::new(span, format!("{name}: {error}")))?;
        let document = Document::open_as(&name, &path).map_err(|error| match error.cause() {
            Cause::Unreadable(_) => {
                let (path, rule) = (path.display(), "a name is relative to Cargo.toml");
                Error::new(span, format!("{error}; looked for {path}, since {rule}"))
            }
            _ => Error::new(span, error),
        })?;
        let rows = read_with_lines::<AbbrevRow>(&document.ignoring_status())
            .map_err(|error| Error::new(span, error))?;
        let rows = rows.into_iter().map(|(row, line)| Row {
            place: Some(format!("{name}:{line}")),
            ..Row::new(row.value, row.path, span)
        });
        Ok(Self::File { path: path.display().to_string(), rows: rows.collect() })
    }
}

impl Row {
    fn new(value: u32, path: UriPath, span: Span) -> Self {
        Self { value, path, value_span: span, path_span: span, place: None }
    }

    pub fn error(&self, span: Span, cause: impl Display) -> Error {
        match &self.place {
            Some(place) => Error::new(span, format!("{place}: {cause}")),
            None => Error::new(span, cause),
        }
    }
}
