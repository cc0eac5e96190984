//! Path literals, checked by the registry's own parser.

use coap_path_abbrev_registry::{Cause, UriPath};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token};

/// A macro's one argument, which a comma may follow.
pub fn only<T: Parse>(input: ParseStream<'_>) -> Result<T> {
    let argument = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    Ok(argument)
}

pub struct PathLiteral {
    pub path: UriPath,
    pub span: Span,
}

impl Parse for PathLiteral {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let literal: LitStr = input.parse()?;
        let (text, span) = (literal.value(), literal.span());
        match text.parse() {
            Ok(path) => Ok(Self { path, span }),
            Err(reason) => Err(Error::new(span, Cause::InvalidPath(text, reason))),
        }
    }
}
