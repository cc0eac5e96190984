//! The tree of a table's segments.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{NoPerfectHash, Text, hash::split_ending, numbers, perfect};
use crate::UriPath;

/// The `Tree` that leads to the position of each of `paths`.
pub fn tree(paths: &[&UriPath]) -> Result<TokenStream, NoPerfectHash> {
    let trunk = trunk(paths);
    let no_row = paths.len() as u32;
    let (mut edges, mut rows): (Vec<Text<'_>>, _) = (Vec::new(), vec![no_row]);
    let mut children = HashMap::new();
    for (position, path) in (0..).zip(paths) {
        let mut node = 0;
        for segment in &path.segments()[trunk.len()..] {
            let edge = (node, segment.as_bytes());
            node = *children.entry(edge).or_insert_with(|| {
                edges.push(edge);
                rows.push(no_row);
                edges.len() as u32
            });
        }
        rows[node as usize] = position;
    }

    let by_edge = perfect::for_texts(&edges, 0)?;
    let trunk = trunk.iter().map(|segment| Literal::byte_string(segment.as_bytes()));
    let (parents, segments): (Vec<u32>, Vec<&[u8]>) = edges.into_iter().unzip();
    let (heads, endings): (Vec<&[u8]>, Vec<u32>) = segments.into_iter().map(split_ending).unzip();
    let heads = heads.into_iter().map(Literal::byte_string);
    let [parents, endings, rows] = [parents, endings, rows].map(|column| numbers(&column));
    Ok(quote! {
        Tree {
            trunk: &[#(#trunk),*],
            parents: #parents,
            heads: &[#(#heads),*],
            endings: #endings,
            rows: #rows,
            by_edge: #by_edge
        }
    })
}

/// The segments that every path starts with.
fn trunk<'a>(paths: &[&'a UriPath]) -> &'a [String] {
    let paths = paths.iter().map(|path| path.segments());
    paths
        .reduce(|a, b| &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()])
        .unwrap_or_default()
}
