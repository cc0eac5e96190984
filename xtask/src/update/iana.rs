//! What IANA's CoRE parameters say about the option and its registry.

use anyhow::{Context, Result, bail, ensure};
use coap_path_abbrev_registry::OptionRow;
use roxmltree::Node;

const OPTION_NUMBER: u32 = 13;

/// The parts of `core-parameters.xml` that concern us.
pub struct CoreParameters {
    option_name: Option<String>,
    registry_id: Option<String>,
}

impl CoreParameters {
    pub fn parse(xml: &str) -> Result<Self> {
        let document = roxmltree::Document::parse(xml).context("core-parameters.xml is broken")?;
        let registries = || document.descendants().filter(|node| node.has_tag_name("registry"));

        let option_name = registries()
            .find(|node| node.attribute("id") == Some("option-numbers"))
            .context("core-parameters.xml has no `option-numbers` registry")?
            .children()
            .filter(|node| node.has_tag_name("record"))
            .find(|&record| text(record, "value") == Some(&OPTION_NUMBER.to_string()))
            .and_then(|record| text(record, "description"))
            .filter(|&name| name != "Unassigned");

        let registry_id = registries()
            .filter_map(|node| Some((node.attribute("id")?, text(node, "title").unwrap_or(""))))
            .find(|(id, title)| names_our_option(id) || names_our_option(title))
            .map(|(id, _)| id);
        if let Some(id) = registry_id {
            // It becomes part of a URL.
            let is_plain = id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
            ensure!(is_plain, "core-parameters.xml has the unusable registry id {id:?}");
        }
        Ok(Self {
            option_name: option_name.map(str::to_owned),
            registry_id: registry_id.map(str::to_owned),
        })
    }

    /// Prints the findings, and returns the registry's id once it is published.
    pub fn report(self) -> Result<Option<String>> {
        report_assignment(self.option_name.as_deref())?;
        if self.registry_id.is_none() {
            println!("Uri-Path-Abbrev registry: not published yet");
        }
        Ok(self.registry_id)
    }
}

pub fn report_option(rows: &[OptionRow]) -> Result<()> {
    let row = rows.iter().find(|row| row.number == OPTION_NUMBER);
    report_assignment(row.map(|row| row.name.as_str()))
}

fn report_assignment(name: Option<&str>) -> Result<()> {
    match name {
        None => println!("option {OPTION_NUMBER}: not assigned yet"),
        Some(name) if names_our_option(name) => println!("option {OPTION_NUMBER}: {name}"),
        Some(name) => bail!(
            "IANA ASSIGNED OPTION {OPTION_NUMBER} TO {name:?}, not to Uri-Path-Abbrev: \
             OPTION_NUMBER is wrong, and so is every message that carries it"
        ),
    }
    Ok(())
}

fn names_our_option(text: &str) -> bool {
    text.to_lowercase().replace(['-', '_', ' '], "").contains("uripathabbr")
}

fn text<'a>(parent: Node<'a, '_>, tag: &str) -> Option<&'a str> {
    parent.children().find(|node| node.has_tag_name(tag))?.text().map(str::trim)
}
