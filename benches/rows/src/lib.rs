//! The registry's rows as literals, so that the hand-written alternatives follow it with no edit.

use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Calls the named macro with `1u32 => "/.well-known/rd", [b".well-known", b"rd"];` for each row.
#[proc_macro]
pub fn pass_rows_to(name: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let name = TokenStream::from(name);
    let rows = AbbrevRow::bundled().unwrap_or_else(|error| panic!("{error}"));
    let rows = rows.iter().map(|AbbrevRow { value, path, .. }| {
        let segments = path.segments().iter().map(|it| Literal::byte_string(it.as_bytes()));
        let path = path.as_str();
        quote!(#value => #path, [#(#segments),*];)
    });
    quote!(#name! { #(#rows)* }).into()
}

/// Calls the named macro with the name of each link relation.
#[proc_macro]
pub fn pass_relations_to(name: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let name = TokenStream::from(name);
    let rows = RelationRow::bundled().unwrap_or_else(|error| panic!("{error}"));
    let relations = rows.iter().map(|row| &row.name);
    quote!(#name! { #(#relations)* }).into()
}
