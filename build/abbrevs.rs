//! The tables behind `src/lookup/abbrevs.rs`.

use std::collections::HashMap;

use coap_path_abbrev_registry::AbbrevRow;

use crate::emit::{self, Constant};
use crate::{hash, perfect};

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
