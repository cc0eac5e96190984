//! The data behind `src/tables/relations.rs`.

use coap_path_abbrev_registry::{RelationRow, codegen};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{Result, constants::Constant};

pub fn items(rows: &[RelationRow]) -> Result<TokenStream> {
    let names: Vec<&str> = rows.iter().map(|row| row.name.as_str()).collect();
    let by_name = codegen::names(&names)?;
    let constants = rows.iter().zip(&names).map(|(row, name)| Constant {
        name: row.constant(),
        value: quote!(Self(#name)),
        summary: format!("`{name}`"),
        reference: &row.reference,
        status: row.status,
    });
    let constants = constants.map(Constant::into_item);
    Ok(quote! {
        const NAMES: &[&str] = &[#(#names),*];
        const BY_NAME: &TextHash = &#by_name;

        #[doc = "The rows of the registry."]
        impl Relation { #(#constants)* }
    })
}
