//! The macros' literals. A path is checked by the registry's own parser.

use coap_path_abbrev_registry::{Cause, UriPath};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, LitStr, Result, Token};

const INTEGER_TYPES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// `syn` takes any suffix, so that `20k` would be read as 20.
pub fn refuse_suffixes(tokens: TokenStream) -> Result<()> {
    tokens.into_iter().try_for_each(|token| match token {
        TokenTree::Group(group) => refuse_suffixes(group.stream()),
        TokenTree::Literal(literal) => refuse_suffix(&Lit::new(literal)),
        TokenTree::Ident(_) | TokenTree::Punct(_) => Ok(()),
    })
}

fn refuse_suffix(literal: &Lit) -> Result<()> {
    match literal.suffix() {
        "" => Ok(()),
        suffix if matches!(literal, Lit::Int(_)) && INTEGER_TYPES.contains(&suffix) => Ok(()),
        suffix => Err(Error::new(literal.span(), format!("invalid suffix `{suffix}`"))),
    }
}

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
