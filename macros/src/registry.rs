//! From literals to the registries' constants.

use std::sync::LazyLock;

use coap_path_abbrev_registry::{self as reader, AbbrevRow, Bundled, RelationRow};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, LitStr, Result};

use crate::{literal::PathLiteral, typo};

type Rows<R> = LazyLock<std::result::Result<Vec<R>, reader::Error>>;

static ABBREVS: Rows<AbbrevRow> = LazyLock::new(AbbrevRow::bundled);
static RELATIONS: Rows<RelationRow> = LazyLock::new(RelationRow::bundled);

fn rows<R>(rows: &'static Rows<R>) -> Result<&'static [R]> {
    rows.as_deref().map_err(|error| Error::new(Span::call_site(), error))
}

pub fn abbrevs() -> Result<&'static [AbbrevRow]> {
    rows(&ABBREVS)
}

pub fn row_for(literal: &PathLiteral) -> Result<Option<&'static AbbrevRow>> {
    Ok(abbrevs()?.iter().find(|row| row.path == literal.path))
}

pub fn require_row(literal: &PathLiteral) -> Result<&'static AbbrevRow> {
    let paths = abbrevs()?.iter().map(|row| row.path.as_str());
    row_for(literal)?
        .ok_or_else(|| unregistered(literal.span, "path", literal.path.as_str(), paths))
}

pub fn abbrev_constant(krate: &TokenTree, row: &AbbrevRow) -> TokenStream {
    let name = Ident::new(&row.constant(), Span::call_site());
    quote!(#krate::Abbrev::#name)
}

pub fn relation_constant(krate: &TokenTree, literal: &LitStr) -> Result<TokenStream> {
    let (relations, text) = (rows(&RELATIONS)?, literal.value());
    let Some(row) = relations.iter().find(|row| row.name.eq_ignore_ascii_case(&text)) else {
        let names = relations.iter().map(|row| row.name.as_str());
        return Err(unregistered(literal.span(), "link relation", &text, names));
    };
    let name = Ident::new(&row.constant(), Span::call_site());
    Ok(quote!(#krate::Relation::#name))
}

fn unregistered<'a>(
    span: Span,
    kind: &str,
    text: &str,
    known: impl Iterator<Item = &'a str>,
) -> Error {
    let suggestion = typo::nearest(text, known)
        .map_or(String::new(), |word| format!("; did you mean {word:?}?"));
    Error::new(span, format!("{text:?} is not a registered {kind}{suggestion}"))
}
