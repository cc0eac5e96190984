//! `cargo xtask check`.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use coap_path_abbrev_registry::{
    AbbrevRow, Bundled, Document, Registry, RelationRow, SourceRow, read, to_csv,
};

use crate::command::root;

pub fn run(file: Option<&Path>) -> Result<()> {
    let csv = match file {
        Some(file) => Registry::read(&open(file)?)?.to_csv(),
        None => {
            let directory = root().join("registry");
            load::<SourceRow>(&directory)?;
            let abbrevs = to_csv(&load::<AbbrevRow>(&directory)?);
            abbrevs + "\n" + &to_csv(&load::<RelationRow>(&directory)?)
        }
    };
    match io::stdout().write_all(csv.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// The rows of one of the files in `directory`.
pub fn load<R: Bundled>(directory: &Path) -> Result<Vec<R>> {
    Ok(read(&open(&directory.join(R::FILE))?)?)
}

pub fn open(file: &Path) -> Result<Document> {
    let document = Document::open(file)?;
    if document.guessed_code_page() {
        eprintln!("note: {} is not Unicode; reading it as Windows-1252", file.display());
    }
    Ok(document)
}
