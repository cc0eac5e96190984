//! From rows to the data of `coap-path-abbrev`'s tables, for its build script and its macros.
//!
//! The code names what that crate's module `tables::data` exports.

mod hash;
mod offsets;
mod perfect;
mod tree;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::UriPath;
use offsets::Text;
pub use perfect::NoPerfectHash;

/// The source of the hash functions that the generated data was made for.
pub const HASH_SOURCE: &str = include_str!("hash.rs");

/// Up to here, searching the rows in turn takes less flash than the hashes, and about as long.
const MAX_ROWS_WITHOUT_INDEX: usize = 8;

/// The `Rows` of a table. No two of `rows` may share a value or a path.
pub fn rows(rows: &[(u32, &UriPath)]) -> Result<TokenStream, NoPerfectHash> {
    let abbrevs = rows.iter().map(|&(value, path)| abbrev(value, path));
    let encoded = sparse(rows.iter().map(|(_, path)| steps(path).is_none().then(|| encoded(path))));
    let steps = numbers(&rows.iter().map(|(_, path)| steps(path).unwrap_or(0)).collect::<Vec<_>>());
    let index = (rows.len() > MAX_ROWS_WITHOUT_INDEX).then(|| index(rows)).transpose()?;
    let index = optional(index.map(|index| quote!(&#index)));
    Ok(quote! {
        Rows { abbrevs: &[#(#abbrevs),*], steps: #steps, encoded: #encoded, index: #index }
    })
}

/// The `TextHash` that finds each of `names`, in any ASCII case.
pub fn names(names: &[&str]) -> Result<TokenStream, NoPerfectHash> {
    let texts: Vec<Text<'_>> = names.iter().map(|name| (0, name.as_bytes())).collect();
    perfect::for_texts(&texts, hash::IGNORE_CASE)
}

/// One `Abbrev`.
pub fn abbrev(value: u32, path: &UriPath) -> TokenStream {
    let (value, text, decoded) = (Literal::u32_unsuffixed(value), path.as_str(), decoded(path));
    quote!(row(#value, #text, #decoded))
}

/// A path's `Option<&Decoded>`.
pub fn decoded(path: &UriPath) -> TokenStream {
    optional(decoded_form(path))
}

fn decoded_form(path: &UriPath) -> Option<TokenStream> {
    let (text, marked) = path.decoded()?;
    let marked = Literal::byte_string(&marked);
    Some(quote!(&Decoded(#text, #marked)))
}

fn index(rows: &[(u32, &UriPath)]) -> Result<TokenStream, NoPerfectHash> {
    let (values, paths): (Vec<u32>, Vec<&UriPath>) = rows.iter().copied().unzip();
    let texts: Vec<Text<'_>> = paths.iter().map(|path| (0, path.as_str().as_bytes())).collect();
    let by_value = perfect::for_numbers(&values)?;
    let by_path = perfect::for_texts(&texts, 0)?;
    let tree = tree::tree(&paths)?;

    let decoded = sparse(paths.iter().map(|path| decoded_form(path)));
    let (values, paths) = (numbers(&values), paths.iter().map(|path| path.as_str()));
    Ok(quote! {
        Index {
            values: #values,
            paths: &[#(#paths),*],
            decoded: #decoded,
            by_value: #by_value,
            by_path: #by_path,
            tree: #tree
        }
    })
}

/// The `steps` of a `WireForm::Text`, if the path has up to eight short segments without escapes.
fn steps(path: &UriPath) -> Option<u32> {
    let segments = path.segments();
    let is_usual = path.decoded().is_none()
        && segments.len() <= 8
        && segments.iter().all(|segment| segment.len() < 13);
    is_usual
        .then(|| segments.iter().rfold(0, |steps, segment| steps << 4 | (segment.len() as u32 + 1)))
}

/// The path's Uri-Path options (RFC 7252, section 3.1), with a first delta of 0.
fn encoded(path: &UriPath) -> TokenStream {
    let mut bytes = Vec::new();
    for segment in path.segments() {
        match segment.len() as u8 {
            len @ ..13 => bytes.push(len),
            len => bytes.extend([13, len - 13]),
        }
        bytes.extend(segment.bytes());
    }
    Literal::byte_string(&bytes).into_token_stream()
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// A column of `Option`s, which is empty if all are `None`.
fn sparse(cells: impl Iterator<Item = Option<TokenStream>>) -> TokenStream {
    let cells: Vec<_> = cells.collect();
    let is_needed = cells.iter().any(Option::is_some);
    let cells = cells.into_iter().filter(|_| is_needed).map(optional);
    quote!(&[#(#cells),*])
}

fn numbers(numbers: &[u32]) -> TokenStream {
    let width = match numbers.iter().max() {
        None | Some(..=0xff) => format_ident!("U8"),
        Some(..=0xffff) => format_ident!("U16"),
        Some(_) => format_ident!("U32"),
    };
    let numbers = numbers.iter().copied().map(Literal::u32_unsuffixed);
    quote!(Numbers::#width(&[#(#numbers),*]))
}
