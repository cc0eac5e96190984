//! The tables behind `src/lookup/segment_tree.rs`.

use std::collections::HashMap;

use coap_path_abbrev_registry::AbbrevRow;

use crate::{emit, hash::Key, perfect};

pub fn tables(rows: &[AbbrevRow]) -> Result<Vec<String>, String> {
    let trunk = trunk(rows);
    let edges = edges(rows, trunk.len());
    let mut depths = rows.iter().map(|row| row.path.segments().len() - trunk.len());
    let max_segment_len = edges.iter().map(|edge| edge.segment().len()).max().unwrap_or(0);
    Ok(vec![
        format!("const TRUNK: &[&str] = &{trunk:?};"),
        format!("const MAX_SEGMENT_LEN: usize = {max_segment_len};"),
        format!("const MAX_DEPTH: usize = {};", depths.clone().max().unwrap_or(0)),
        format!("const TRUNK_ROW: usize = {};", row_to_code(depths.position(|depth| depth == 0))),
        emit::array("EDGES", "Edge", edges.iter().map(Edge::to_code)),
        perfect::index("BY_SEGMENT", &edges, |edge, seed| {
            edge.path.iter().fold(seed, |hash, segment| Key::new(segment.as_bytes()).hash(0, hash))
        })?,
    ])
}

/// A step in the tree of segments.
struct Edge<'a> {
    parent: usize,
    /// The segments from the trunk to this edge's own.
    path: &'a [String],
    row: Option<usize>,
}

impl Edge<'_> {
    fn segment(&self) -> &str {
        &self.path[self.path.len() - 1]
    }

    fn to_code(&self) -> String {
        let (segment, row) = (self.segment(), row_to_code(self.row));
        format!("Edge {{ parent: {}, segment: {segment:?}, row: {row} }}", self.parent)
    }
}

fn row_to_code(row: Option<usize>) -> String {
    row.map_or("NO_ROW".to_owned(), |row| row.to_string())
}

/// The segments that every row starts with.
fn trunk(rows: &[AbbrevRow]) -> &[String] {
    let paths = rows.iter().map(|row| row.path.segments());
    paths
        .reduce(|a, b| &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()])
        .unwrap_or_default()
}

fn edges(rows: &[AbbrevRow], trunk_len: usize) -> Vec<Edge<'_>> {
    let mut edges = Vec::new();
    let mut nodes = HashMap::new();
    for (position, row) in rows.iter().enumerate() {
        let (segments, mut node) = (&row.path.segments()[trunk_len..], 0);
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
