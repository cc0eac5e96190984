//! The data behind `src/tables/bundled.rs`.

use coap_path_abbrev_registry::{AbbrevRow, codegen};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{Result, constants::Constant};

pub fn items(rows: &[AbbrevRow]) -> Result<TokenStream> {
    let table = codegen::rows(&rows.iter().map(|row| (row.value, &row.path)).collect::<Vec<_>>())?;
    let constants = rows.iter().map(|row| Constant {
        name: row.constant(),
        value: codegen::abbrev(row.value, &row.path),
        summary: format!("`{}`, value {}", row.path.as_str(), row.value),
        reference: &row.reference,
        status: row.status,
    });
    let constants = constants.map(Constant::into_item);
    Ok(quote! {
        const ROWS: &Rows = &#table;

        #[doc = "The rows of the registry."]
        impl Abbrev { #(#constants)* }
    })
}
