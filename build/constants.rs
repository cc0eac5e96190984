//! A documented constant for each row.

use coap_path_abbrev_registry::Status;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// One row's associated constant.
pub struct Constant<'a> {
    pub name: String,
    pub value: TokenStream,
    pub summary: String,
    pub reference: &'a str,
    pub status: Status,
}

impl Constant<'_> {
    pub fn into_item(self) -> TokenStream {
        let Self { name, value, summary, reference, status } = self;
        let name = format_ident!("{name}");
        let doc = format!("{summary} ({}).{}", status.as_str(), cite(reference));
        let deprecation = (status == Status::Deprecated)
            .then(|| quote!(#[deprecated = "IANA deprecated or dropped it"]));
        quote! {
            #[doc = #doc]
            #deprecation
            pub const #name: Self = #value;
        }
    }
}

/// The reference as inert Markdown, with a link to each RFC that it names.
fn cite(reference: &str) -> String {
    if reference.is_empty() {
        return String::new();
    }
    let mut text = format!("\n\nReference: `{}`", reference.replace('`', "'"));
    for rest in reference.split("RFC").skip(1) {
        let number: String = rest.trim_start().chars().take_while(char::is_ascii_digit).collect();
        if !number.is_empty() {
            text += &format!(" · [RFC {number}](https://www.rfc-editor.org/rfc/rfc{number})");
        }
    }
    text
}
