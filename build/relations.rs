//! The tables behind `src/relation.rs`.

use coap_path_abbrev_registry::RelationRow;

use crate::emit::{self, Constant};
use crate::{hash, perfect};

pub fn tables(rows: &[RelationRow]) -> Result<Vec<String>, String> {
    let constants = rows.iter().map(|row| Constant {
        name: row.constant(),
        value: format!("Self({:?})", row.name),
        summary: format!("`{}`", row.name),
        reference: &row.reference,
        status: row.status,
    });
    Ok(vec![
        emit::array("NAMES", "&str", rows.iter().map(|row| format!("{:?}", row.name))),
        perfect::index("BY_NAME", rows, |row, seed| {
            hash::Key::new(row.name.as_bytes()).hash(hash::IGNORE_CASE, seed)
        })?,
        emit::constants("Relation", constants),
    ])
}
