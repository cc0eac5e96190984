//! The statuses, references and sources behind `src/registry.rs`.

use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, SourceRow, Status};

use crate::emit;

pub fn tables(
    abbrevs: &[AbbrevRow],
    relations: &[RelationRow],
    sources: &[SourceRow],
) -> Result<Vec<String>, String> {
    let abbrevs = abbrevs.iter().map(|row| (row.status, &row.reference));
    let relations = relations.iter().map(|row| (row.status, &row.reference));
    Ok(vec![
        source("ABBREV", AbbrevRow::FILE, sources)?,
        source("RELATION", RelationRow::FILE, sources)?,
        notes("ABBREV_NOTES", abbrevs),
        notes("RELATION_NOTES", relations),
    ])
}

fn notes<'a>(name: &str, rows: impl Iterator<Item = (Status, &'a String)>) -> String {
    let notes = rows.map(|(status, reference)| format!("(Status::{status:?}, {reference:?})"));
    emit::array(name, "(Status, &str)", notes)
}

fn source(prefix: &str, file: &str, sources: &[SourceRow]) -> Result<String, String> {
    let SourceRow { source, date, .. } = sources
        .iter()
        .find(|row| row.file == file)
        .ok_or_else(|| format!("registry/{} has no row for {file}", SourceRow::FILE))?;
    Ok(format!(
        "/// Where the rows of `{file}` come from.\n\
         pub const {prefix}_SOURCE: &str = {source:?};\n\
         /// The day on which [`{prefix}_SOURCE`] had these rows, as `YYYY-MM-DD`.\n\
         pub const {prefix}_DATE: &str = {date:?};"
    ))
}
