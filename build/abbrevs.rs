//! The tables behind `src/lookup/abbrevs.rs`.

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
    let paths: String = rows.iter().map(|row| format!("    {:?},\n", row.path.as_str())).collect();
    let (mut bounds, mut end) = (vec![0], 0);
    for row in rows {
        end += row.path.as_str().len();
        bounds.push(end);
    }
    Ok(vec![
        emit::array("VALUES", value_type, rows.iter().map(|row| row.value)),
        format!("const PATHS: &str = concat!(\n{paths});"),
        emit::array("BOUNDS", emit::uint_for(end as u64), bounds),
        emit::array("DECODED", "Option<&Decoded>", decoded_rows.iter().map(decoded)),
        emit::array("ENCODED", "&[u8]", rows.iter().map(encoded)),
        perfect::index("BY_VALUE", rows, |row, seed| hash::value(row.value, seed))?,
        perfect::index("BY_PATH", rows, |row, seed| {
            hash::Key::new(row.path.as_str().as_bytes()).hash(0, seed)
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
