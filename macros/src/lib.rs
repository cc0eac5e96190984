//! The procedural half of `coap-path-abbrev`'s macros. Use them from that crate.
//!
//! Each takes `$crate` first, then the user's tokens.

mod literal;
mod registry;
mod table;
mod typo;

use coap_path_abbrev_registry::codegen;
use proc_macro::TokenStream;
use proc_macro2::{TokenStream as Tokens, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};

use literal::PathLiteral;

fn expand(
    input: TokenStream,
    body: fn(&TokenTree, ParseStream<'_>) -> syn::Result<Tokens>,
) -> TokenStream {
    let parser = |input: ParseStream<'_>| body(&input.parse()?, input);
    let code = literal::refuse_suffixes(input.clone().into()).and_then(|()| parser.parse(input));
    code.unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Evaluates generated code at compile time, with its names in scope whatever the caller shadows.
fn constant(krate: &TokenTree, code: &Tokens) -> Tokens {
    quote!((const { use #krate::__private::data::*; #code }))
}

/// Implements `coap_path_abbrev::path!`.
#[proc_macro]
pub fn path(input: TokenStream) -> TokenStream {
    expand(input, |krate, input| {
        let path: PathLiteral = literal::only(input)?;
        let (text, decoded) = (path.path.as_str(), codegen::decoded(&path.path));
        let value = match registry::row_for(&path)?.map(|row| row.value) {
            Some(value) => quote!(Some(#value)),
            None => quote!(None),
        };
        Ok(constant(krate, &quote!(new_path(#text, #decoded, #value))))
    })
}

/// Implements `coap_path_abbrev::abbrev!`.
#[proc_macro]
pub fn abbrev(input: TokenStream) -> TokenStream {
    expand(input, |krate, input| {
        Ok(registry::abbrev_constant(krate, registry::require_row(&literal::only(input)?)?))
    })
}

/// Implements `coap_path_abbrev::rel!`.
#[proc_macro]
pub fn rel(input: TokenStream) -> TokenStream {
    expand(input, |krate, input| registry::relation_constant(krate, &literal::only(input)?))
}

/// Implements `coap_path_abbrev::table!`.
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    expand(input, table::expand)
}
