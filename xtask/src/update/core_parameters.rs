//! IANA's `core-parameters.xml`, which holds the option numbers and will hold our registry.

use anyhow::{Context, Result, bail, ensure};
use coap_path_abbrev_registry::{AbbrevRow, Cause, Document, OptionRow, Row, read};
use roxmltree::Node;

use super::assignment::{is_about_us, is_our_option, option_number};
use super::record::{Record, Remark};
use super::xml::{children, text};

const OPTION_NUMBERS: &str = "option-numbers";
const ABBREV_HEADINGS: &str = "Value,Path";
const WAY_ROUND: &str =
    "see what IANA means, write the rows into a CSV file, and pass it with --from";

pub struct CoreParameters {
    /// The file or the URL, for errors.
    source: String,
    registries: Vec<SubRegistry>,
}

/// The Uri-Path-Abbrev registry.
pub struct Published {
    pub id: String,
    pub rows: Vec<AbbrevRow>,
    /// Each note or footnote on a row.
    pub remarks: Vec<Remark>,
    pub footnote_marks: Vec<String>,
}

struct SubRegistry {
    id: String,
    title: String,
    /// The id of the registry below the file's root that holds this one, or its own.
    outermost: String,
    records: Vec<Record>,
}

impl CoreParameters {
    pub fn parse(source: &str, xml: &str) -> Result<Self> {
        let document =
            roxmltree::Document::parse(xml).with_context(|| format!("{source} is broken"))?;
        let nodes = document.descendants().filter(|node| node.has_tag_name("registry"));
        let registries: Vec<_> = nodes.map(SubRegistry::new).collect();
        let has_options = registries.iter().any(|registry| registry.id == OPTION_NUMBERS);
        ensure!(has_options, "{source} has no `{OPTION_NUMBERS}` registry");
        Ok(Self { source: source.into(), registries })
    }

    /// The assigned options, those of nested registries too.
    pub fn options(&self) -> Result<Vec<OptionRow>> {
        let has_options = |it: &&SubRegistry| {
            // Ours might be nested there.
            it.id == OPTION_NUMBERS
                || it.outermost == OPTION_NUMBERS && !it.records.iter().any(Record::has_path)
        };
        let sent = option_number()?;
        // The reader refuses a range that is no placeholder, and IANA has misspelt `Unassigned`.
        let could_concern_us = |record: &&Record| {
            record.range().is_none_or(|range| range.contains(&sent))
                || is_our_option(&record.meaning, &record.reference)
        };
        // Under another name, our option is known by its draft.
        let with_documents =
            |it: &Record| Record { reference: it.reference.clone() + &it.documents, ..it.clone() };
        let rows = self.registries.iter().filter(has_options).map(|registry| {
            let records: Vec<_> = registry.records.iter().map(with_documents).collect();
            self.rows(&registry.id, "Number,Name", records.iter().filter(could_concern_us))
        });
        Ok(rows.collect::<Result<Vec<_>>>()?.concat())
    }

    /// Our registry, known by a row that it shares with `ours`, or else by its name.
    pub fn abbrevs(&self, ours: &[AbbrevRow]) -> Result<Option<Published>> {
        let by_rows = self.registries.iter().filter(|it| it.shares_a_row_with(ours));
        let by_name =
            self.registries.iter().filter(|it| is_about_us(&it.id) || is_about_us(&it.title));
        let matches: Vec<_> = by_rows.chain(by_name).collect();
        let Some(&registry @ SubRegistry { id, .. }) = matches.first() else {
            return self.refuse_other_paths().map(|()| None);
        };
        let source = &self.source;
        // It becomes part of a URL.
        let is_plain = id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
        ensure!(is_plain, "{source} has the unusable registry id {id:?}");

        // IANA makes a CSV file of each registry's own records, so these would be missing there too.
        let is_related = |other: &&SubRegistry| {
            !std::ptr::eq(*other, registry)
                && matches.iter().any(|it| it.outermost == other.outermost)
        };
        for other in self.registries.iter().filter(is_related) {
            let is_stray = |record: &&Record| record.has_path() || other.outermost == *id;
            if let Some(Record { value, .. }) = other.records.iter().find(is_stray) {
                bail!(
                    "{source} has the record {value:?} in `{}`, not in `{id}`; {WAY_ROUND}",
                    other.id
                );
            }
        }
        self.read(registry).map(Some)
    }

    fn read(&self, SubRegistry { id, records, .. }: &SubRegistry) -> Result<Published> {
        let rows = self.rows(id, ABBREV_HEADINGS, records)?;
        let mut remarks = Vec::new();
        for record in records.iter().filter(|record| !record.remarks.is_empty()) {
            let is_placeholder = self.rows::<AbbrevRow>(id, ABBREV_HEADINGS, [record])?.is_empty();
            if !is_placeholder {
                let (source, value) = (&self.source, &record.value);
                remarks.extend(record.remarks.iter().map(|Remark { description: it, text }| {
                    Remark {
                        description: format!("{source} has {it} in the record {value:?} of `{id}`"),
                        text: text.clone(),
                    }
                }));
            }
        }
        let footnote_marks = records.iter().flat_map(|it| it.footnote_marks.clone()).collect();
        Ok(Published { id: id.clone(), rows, remarks, footnote_marks })
    }

    fn refuse_other_paths(&self) -> Result<()> {
        let numbers_a_path = |record: &Record| {
            record.value.parse::<u32>().is_ok() && record.meaning.starts_with("/.well-known/")
        };
        match self.registries.iter().find(|it| it.records.iter().any(numbers_a_path)) {
            Some(SubRegistry { id, title, .. }) => bail!(
                "the registry `{id}` ({title}) numbers well-known paths, but none as we do; \
                 if it is ours, pass {id}.csv with --from"
            ),
            None => Ok(()),
        }
    }

    /// The records as the one reader takes them from CSV, with `headings` for value and meaning.
    fn rows<'a, R: Row>(
        &self,
        id: &str,
        headings: &str,
        records: impl IntoIterator<Item = &'a Record>,
    ) -> Result<Vec<R>> {
        let records: Vec<_> = records.into_iter().collect();
        // With the first column, no record passes for a comment or for an empty line.
        let mut csv = format!("Tag,{headings},Reference,Status\n");
        for Record { value, meaning, reference, status, .. } in &records {
            let quoted = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
            csv +=
                &format!("record,{}\n", [value, meaning, reference, status].map(quoted).join(","));
        }
        let name = format!("{}, with its registry `{id}` as CSV", self.source);
        read(&Document::decode(&name, csv.as_bytes())?.published_by_iana()).or_else(|error| {
            let record = error.line().and_then(|line| records.get(line.checked_sub(2)?));
            match (error.cause(), record) {
                (Cause::NoRows, _) => Ok(Vec::new()),
                (_, Some(Record { value, .. })) => bail!("{error} (the record {value:?})"),
                (_, None) => Err(error.into()),
            }
        })
    }
}

impl SubRegistry {
    fn new(node: Node<'_, '_>) -> Self {
        let id = |node: Node<'_, '_>| node.attribute("id").unwrap_or_default().to_owned();
        let below_root = node.ancestors().filter(|it| it.parent_element().is_some());
        Self {
            id: id(node),
            title: children(node, "title").map(text).collect(),
            outermost: id(below_root.last().unwrap_or(node)),
            records: children(node, "record").map(Record::new).collect(),
        }
    }

    fn shares_a_row_with(&self, ours: &[AbbrevRow]) -> bool {
        self.records.iter().any(|Record { value, meaning, .. }| {
            let (value, path) = (value.split(' ').next(), meaning.split(' ').next());
            let value = value.and_then(|value| value.parse().ok());
            ours.iter().any(|row| value == Some(row.value) && path == Some(row.path.as_str()))
        })
    }
}
