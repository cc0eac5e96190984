//! IANA's `core-parameters.xml`, which holds the option numbers and will hold our registry.

use anyhow::{Context, Result, bail, ensure};
use coap_path_abbrev_registry::{AbbrevRow, Document, OptionRow, read};
use roxmltree::Node;

use super::assignment::is_about_us;

pub struct CoreParameters {
    /// The file or the URL, for errors.
    source: String,
    /// The assigned options.
    pub options: Vec<OptionRow>,
    registries: Vec<SubRegistry>,
}

pub struct SubRegistry {
    pub id: String,
    title: String,
    records: Vec<Record>,
}

struct Record {
    value: String,
    /// Its path if it has one, and else its description.
    meaning: String,
    reference: String,
}

impl CoreParameters {
    pub fn parse(source: &str, xml: &str) -> Result<Self> {
        let document =
            roxmltree::Document::parse(xml).with_context(|| format!("{source} is broken"))?;
        let nodes = document.descendants().filter(|node| node.has_tag_name("registry"));
        let registries: Vec<_> = nodes.map(SubRegistry::new).collect();
        let options = registries.iter().find(|registry| registry.id == "option-numbers");
        let options =
            options.with_context(|| format!("{source} has no `option-numbers` registry"))?;
        Ok(Self { source: source.into(), options: options.assigned_options(), registries })
    }

    /// The Uri-Path-Abbrev registry, known by its name or by a row that it shares with `ours`.
    pub fn abbrevs(&self, ours: &[AbbrevRow]) -> Result<Option<&SubRegistry>> {
        let is_ours = |record: &Record| {
            let path = record.meaning.split(' ').next();
            ours.iter()
                .any(|row| record.value.parse() == Ok(row.value) && path == Some(row.path.as_str()))
        };
        let by_name =
            || self.registries.iter().find(|it| is_about_us(&it.id) || is_about_us(&it.title));
        let by_rows = self.registries.iter().find(|registry| registry.records.iter().any(is_ours));

        if let Some(registry @ SubRegistry { id, .. }) = by_rows.or_else(by_name) {
            // It becomes part of a URL.
            let is_plain = id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
            ensure!(is_plain, "{} has the unusable registry id {id:?}", self.source);
            return Ok(Some(registry));
        }
        if let Some(SubRegistry { id, title, .. }) =
            self.registries.iter().find(|it| it.numbers_paths())
        {
            bail!(
                "the registry `{id}` ({title}) numbers well-known paths, but none as we do; \
                 if it is ours, pass {id}.csv with --from"
            );
        }
        Ok(None)
    }
}

impl SubRegistry {
    fn new(node: Node<'_, '_>) -> Self {
        Self {
            id: node.attribute("id").unwrap_or_default().to_owned(),
            title: children(node, "title").map(text).collect(),
            records: children(node, "record").map(Record::new).collect(),
        }
    }

    fn assigned_options(&self) -> Vec<OptionRow> {
        let assigned = self.records.iter().filter(|record| record.meaning != "Unassigned");
        let row = |Record { value, meaning, reference }: &Record| {
            let (name, reference) = (meaning.clone(), reference.clone());
            Some(OptionRow { number: value.parse().ok()?, name, reference })
        };
        assigned.filter_map(row).collect()
    }

    fn numbers_paths(&self) -> bool {
        self.records.iter().any(|record| {
            record.value.parse::<u32>().is_ok() && record.meaning.starts_with("/.well-known/")
        })
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// Its records, as the one reader takes them from the CSV that IANA makes of them. `source` is
    /// the XML file, for errors.
    pub fn rows(&self, source: &str) -> Result<Vec<AbbrevRow>> {
        let mut csv = String::from("Value,Path,Reference\n");
        for Record { value, meaning, reference } in &self.records {
            let quoted = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
            csv += &([value, meaning, reference].map(quoted).join(",") + "\n");
        }
        let name = format!("{source}, with its registry `{}` as CSV", self.id);
        Ok(read(&Document::decode(&name, csv.as_bytes())?)?)
    }
}

impl Record {
    /// IANA has not chosen the tags of our registry yet, so cells are known by their place.
    fn new(node: Node<'_, '_>) -> Self {
        let cells = node.children().filter(|node| node.is_element() && !node.has_tag_name("xref"));
        let (paths, others): (Vec<_>, Vec<_>) = cells.map(text).partition(|it| it.starts_with('/'));
        let mut others = others.into_iter();
        Self {
            value: others.next().unwrap_or_default(),
            meaning: paths.into_iter().chain(others).next().unwrap_or_default(),
            reference: children(node, "xref").map(citation).collect(),
        }
    }
}

fn citation(xref: Node<'_, '_>) -> String {
    let mut document = xref.attribute("data").unwrap_or_default().to_owned();
    if xref.attribute("type") == Some("rfc") {
        document.make_ascii_uppercase();
    }
    match xref.attribute("section") {
        Some(section) => format!("[{document}, Section {section}]"),
        None => format!("[{document}]"),
    }
}

fn children<'a, 'x>(parent: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |node| node.has_tag_name(tag))
}

fn text(node: Node<'_, '_>) -> String {
    let pieces = node.descendants().filter(Node::is_text).filter_map(|node| node.text());
    pieces.collect::<String>().trim().to_owned()
}
