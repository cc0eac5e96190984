//! `table!`: rows of the form `"path"` or `value => "path"`.

use coap_path_abbrev_registry::{codegen, parse_value};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, LitInt, Result, Token};

use crate::literal::PathLiteral;
use crate::{constant, registry};

struct Row {
    value: u32,
    literal: PathLiteral,
}

impl Parse for Row {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let Some(number) = input.parse::<Option<LitInt>>()? else {
            let literal = input.parse()?;
            return Ok(Self { value: registry::require_row(&literal)?.value, literal });
        };
        let value =
            parse_value(number.base10_digits()).map_err(|why| Error::new(number.span(), why))?;
        input.parse::<Token![=>]>()?;
        let literal: PathLiteral = input.parse()?;
        // A row that IANA has since registered just as it was written is no clash.
        for row in registry::abbrevs()? {
            let span = match (row.value == value, row.path == literal.path) {
                (true, false) => number.span(),
                (false, true) => literal.span,
                _ => continue,
            };
            let (value, path) = (row.value, row.path.as_str());
            return Err(Error::new(
                span,
                format!("clashes with the registry's {value} => {path:?}"),
            ));
        }
        Ok(Self { value, literal })
    }
}

pub fn expand(krate: &TokenTree, input: ParseStream<'_>) -> Result<TokenStream> {
    let rows: Vec<Row> =
        Punctuated::<Row, Token![,]>::parse_terminated(input)?.into_iter().collect();
    for (position, Row { value, literal }) in rows.iter().enumerate() {
        let earlier = &rows[..position];
        if earlier.iter().any(|row| row.literal.path == literal.path) {
            return Err(Error::new(literal.span, "duplicate path in this table"));
        }
        if earlier.iter().any(|row| row.value == *value) {
            return Err(Error::new(literal.span, format!("duplicate value {value} in this table")));
        }
    }
    let rows: Vec<_> = rows.iter().map(|row| (row.value, &row.literal.path)).collect();
    let rows = codegen::rows(&rows).map_err(|error| input.error(error))?;
    Ok(constant(krate, &quote!(const ROWS: &Rows = &#rows; new_table(ROWS))))
}
