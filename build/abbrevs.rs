//! The tables behind `src/lookup/abbrevs.rs`.

use std::collections::HashMap;

use coap_path_abbrev_registry::AbbrevRow;

use crate::emit::{self, Constant};
use crate::{hash, perfect};

pub fn tables(rows: &[AbbrevRow]) -> Result<Vec<String>, String> {
    let value_type = emit::uint_for(rows.iter().map(|row| row.value.into()).max().unwrap_or(0));
    let any_decoded = rows.iter().any(|row| row.path.decoded().is_some());
    let decoded_rows = if any_decoded { rows } else { &[] };
    let constants = rows.iter().enumerate().map(|(position, row)| Constant {
        name: row.constant(),
        value: format!("row({position}).unwrap()"),
        summary: format!("`{}`, value {}", row.path.as_str(), row.value),
        reference: &row.reference,
        status: row.status,
    });
    let decoded = |row: &AbbrevRow| match row.path.decoded() {
        Some((text, marked)) => format!("Some(&Decoded({text:?}, &{marked:?}))"),
        None => "None".to_owned(),
    };
    let paths = || rows.iter().map(|row| row.path.as_str());
    let (mut bounds, mut end) = (vec![0], 0);
    for path in paths() {
        end += path.len();
        bounds.push(end);
    }
    let edges = edges(rows);
    let mut depths = rows.iter().map(|row| row.path.segments().len());
    Ok(vec![
        emit::array("VALUES", value_type, rows.iter().map(|row| row.value)),
        format!(
            "const PATHS: &str = concat!(\n{});",
            paths().map(|path| format!("    {path:?},\n")).collect::<String>()
        ),
        emit::array("BOUNDS", emit::uint_for(end as u64), bounds),
        emit::array("DECODED", "Option<&Decoded>", decoded_rows.iter().map(decoded)),
        emit::array("ENCODED", "&[u8]", rows.iter().map(encoded)),
        format!("const MAX_DEPTH: usize = {};", depths.clone().max().unwrap_or(0)),
        format!("const ROOT_ROW: usize = {};", row_to_code(depths.position(|depth| depth == 0))),
        emit::array("EDGES", "Edge", edges.iter().map(Edge::to_code)),
        perfect::index("BY_VALUE", rows, |row, seed| hash::value(row.value, seed))?,
        perfect::index("BY_PATH", rows, |row, seed| {
            hash::text(row.path.as_str().as_bytes(), 0, seed)
        })?,
        perfect::index("BY_SEGMENT", &edges, |edge, seed| {
            edge.path.iter().fold(seed, |hash, segment| hash::text(segment.as_bytes(), 0, hash))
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

/// A step in the tree of segments, as in `src/lookup/abbrevs.rs`.
struct Edge<'a> {
    parent: usize,
    /// The segments from the root to this edge's own.
    path: &'a [String],
    row: Option<usize>,
}

impl Edge<'_> {
    fn to_code(&self) -> String {
        let (segment, row) = (&self.path[self.path.len() - 1], row_to_code(self.row));
        format!("Edge {{ parent: {}, segment: {segment:?}, row: {row} }}", self.parent)
    }
}

fn row_to_code(row: Option<usize>) -> String {
    row.map_or("NO_ROW".to_owned(), |row| row.to_string())
}

fn edges(rows: &[AbbrevRow]) -> Vec<Edge<'_>> {
    let mut edges = Vec::new();
    let mut nodes = HashMap::new();
    for (position, row) in rows.iter().enumerate() {
        let (segments, mut node) = (row.path.segments(), 0);
        for depth in 1..=segments.len() {
            let (parent, path) = (node, &segments[..depth]);
            node = *nodes.entry(path).or_insert_with(|| {
                edges.push(Edge { parent, path, row: None });
                edges.len()
            });
        }
        if node > 0 {
            edges[node - 1].row = Some(position);
        }
    }
    edges
}
