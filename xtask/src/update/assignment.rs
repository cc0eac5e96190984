//! Whether IANA's option numbers agree with the one that the crate sends.

use anyhow::{Result, bail};
use coap_path_abbrev_registry::OptionRow;

/// The library's. xtask cannot depend on that, since it must run while a registry is broken.
const OPTION_NUMBER: u32 = 13;
const CONSEQUENCE: &str = "OPTION_NUMBER is wrong, and so is every message that carries it; \
    see \"If the option gets another number\" in docs/iana.md";

pub fn report(options: &[OptionRow]) -> Result<()> {
    let is_ours = |row: &OptionRow| is_about_us(&row.name) || is_about_us(&row.reference);
    if let Some(row) = options.iter().find(|row| is_ours(row) && row.number != OPTION_NUMBER) {
        let OptionRow { name, number, .. } = row;
        bail!("IANA ASSIGNED {name:?} THE NUMBER {number}, not {OPTION_NUMBER}: {CONSEQUENCE}");
    }
    match options.iter().find(|row| row.number == OPTION_NUMBER) {
        None => println!("option {OPTION_NUMBER}: not assigned yet"),
        Some(row) if is_ours(row) => println!("option {OPTION_NUMBER}: {}", row.name),
        Some(OptionRow { name, .. }) => bail!(
            "IANA ASSIGNED OPTION {OPTION_NUMBER} TO {name:?}, not to Uri-Path-Abbrev: {CONSEQUENCE}"
        ),
    }
    Ok(())
}

/// Whether `text` names the option or its draft, in any spelling.
pub fn is_about_us(text: &str) -> bool {
    text.to_lowercase().replace(['-', '_', ' '], "").contains("uripathabbr")
}

#[test]
fn the_library_has_the_same_number() {
    let library = include_str!("../../../src/syntax/mod.rs");
    assert!(library.contains(&format!("const OPTION_NUMBER: u16 = {OPTION_NUMBER};")));
}
