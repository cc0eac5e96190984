//! The statuses, references and sources behind `src/tables/registry.rs`.

use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, SourceRow, Status};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::Result;

pub fn items(
    abbrevs: &[AbbrevRow],
    relations: &[RelationRow],
    sources: &[SourceRow],
) -> Result<TokenStream> {
    let abbrev_source = source("ABBREV", AbbrevRow::FILE, sources)?;
    let relation_source = source("RELATION", RelationRow::FILE, sources)?;
    let abbrev_notes = abbrevs.iter().map(|row| note(row.status, &row.reference));
    let relation_notes = relations.iter().map(|row| note(row.status, &row.reference));
    Ok(quote! {
        #abbrev_source
        #relation_source
        const ABBREV_NOTES: &[(Status, &str)] = &[#(#abbrev_notes),*];
        const RELATION_NOTES: &[(Status, &str)] = &[#(#relation_notes),*];
    })
}

fn note(status: Status, reference: &str) -> TokenStream {
    let status = match status {
        Status::Registered => quote!(Registered),
        Status::Provisional => quote!(Provisional),
        Status::Deprecated => quote!(Deprecated),
    };
    quote!((Status::#status, #reference))
}

fn source(prefix: &str, file: &str, sources: &[SourceRow]) -> Result<TokenStream> {
    let SourceRow { source, date, .. } = sources
        .iter()
        .find(|row| row.file == file)
        .ok_or_else(|| format!("registry/{} has no row for {file}", SourceRow::FILE))?;
    let [source_name, date_name] = ["SOURCE", "DATE"].map(|part| format_ident!("{prefix}_{part}"));
    let source_doc = format!("Where the rows of `{file}` come from.");
    let date_doc = format!("The day on which [`{source_name}`] had these rows, as `YYYY-MM-DD`.");
    Ok(quote! {
        #[doc = #source_doc]
        pub const #source_name: &str = #source;
        #[doc = #date_doc]
        pub const #date_name: &str = #date;
    })
}
