//! The tables behind `src/lookup/abbrevs.rs`.

use std::collections::HashMap;

use coap_path_abbrev_registry::AbbrevRow;

use crate::emit::{self, Constant};
use crate::{hash, perfect};

const MAX_MATCHED_EDGES: usize = 32;

pub fn tables(rows: &[AbbrevRow]) -> Result<Vec<String>, String> {
    let value_type = emit::uint_for(rows.iter().map(|row| row.value.into()).max().unwrap_or(0));
    let any_escaped = rows.iter().any(|row| row.path.decoded_segments().is_some());
    let escaped_rows = if any_escaped { rows } else { &[] };
    let constants = rows.iter().enumerate().map(|(position, row)| Constant {
        name: row.constant(),
        value: format!("row({position}).unwrap()"),
        summary: format!("`{}`, value {}", row.path.as_str(), row.value),
        reference: &row.reference,
        status: row.status,
    });
    let decoded = |row: &AbbrevRow| match row.path.decoded_segments() {
        Some(segments) => format!("Some(&Decoded(&{segments:?}))"),
        None => "None".to_owned(),
    };
    let edges = edges(rows);
    Ok(vec![
        emit::array("VALUES", value_type, rows.iter().map(|row| row.value)),
        emit::array("PATHS", "&str", rows.iter().map(|row| format!("{:?}", row.path.as_str()))),
        emit::array("DECODED", "Option<&Decoded>", escaped_rows.iter().map(decoded)),
        emit::array("ENCODED", "&[u8]", rows.iter().map(encoded)),
        child_function(&edges),
        emit::array("EDGES", "Edge", edges.iter().map(Edge::to_code)),
        perfect::index("BY_VALUE", rows, |row, seed| hash::value(row.value, seed))?,
        perfect::index("BY_PATH", rows, |row, seed| {
            hash::text(row.path.as_str().as_bytes(), 0, seed)
        })?,
        perfect::index("BY_SEGMENT", &edges, |edge, seed| {
            hash::text(edge.segment.as_bytes(), 0, seed ^ u64::from(edge.parent))
        })?,
        emit::constants("Abbrev", constants),
    ])
}

/// The row's Uri-Path options as a message's first (RFC 7252, section 3.1).
fn encoded(row: &AbbrevRow) -> String {
    let (mut bytes, mut delta) = (Vec::new(), 11 << 4);
    for segment in row.path.segments() {
        match segment.len() as u8 {
            len @ ..13 => bytes.push(delta | len),
            len => bytes.extend([delta | 13, len - 13]),
        }
        bytes.extend(segment.bytes());
        delta = 0;
    }
    format!("b\"{}\"", bytes.escape_ascii())
}

fn child_function(edges: &[Edge<'_>]) -> String {
    let body = if edges.is_empty() || edges.len() > MAX_MATCHED_EDGES {
        "hashed_child(node, segment)".to_owned()
    } else {
        let arm = |(edge, node): (&Edge<'_>, u32)| {
            let (parent, text) = (edge.parent, edge.segment.as_bytes().escape_ascii());
            format!("        {parent} if segment == b\"{text}\" => Some({node}),\n")
        };
        let arms: String = edges.iter().zip(1..).map(arm).collect();
        format!("match node {{\n{arms}        _ => None,\n    }}")
    };
    format!(
        "#[inline(always)]\nfn child(node: u32, segment: &[u8]) -> Option<u32> {{\n    {body}\n}}"
    )
}

/// A step in the tree of segments. Node 0 is the root, and edge `n` leads to node `n + 1`.
struct Edge<'a> {
    parent: u32,
    segment: &'a str,
    row: Option<usize>,
}

impl Edge<'_> {
    fn to_code(&self) -> String {
        let row = self.row.map_or("NO_ROW".to_owned(), |row| row.to_string());
        format!("Edge {{ parent: {}, segment: {:?}, row: {row} }}", self.parent, self.segment)
    }
}

fn edges(rows: &[AbbrevRow]) -> Vec<Edge<'_>> {
    let mut edges = Vec::new();
    let mut nodes = HashMap::new();
    for (position, row) in rows.iter().enumerate() {
        let mut node = 0;
        for segment in row.path.segments() {
            let parent = node as u32;
            node = *nodes.entry((parent, segment)).or_insert_with(|| {
                edges.push(Edge { parent, segment, row: None });
                edges.len()
            });
        }
        if node > 0 {
            edges[node - 1].row = Some(position);
        }
    }
    edges
}
