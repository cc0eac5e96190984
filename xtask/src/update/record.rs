//! One `<record>` of IANA's XML.

use std::ops::RangeInclusive;

use roxmltree::Node;

use super::xml::{
    children, citation, has_tag, is_footnote, is_note, on_one_line, pieces, text,
    text_with_citations,
};

/// The cells that only describe a row, unless they have one of the [`WARNINGS`].
const DESCRIPTIVE: [&str; 3] = ["name", "description", "controller"];
const WARNINGS: [&str; 4] = ["deprecat", "obsolet", "provisional", "temporar"];

#[derive(Clone)]
pub struct Record {
    pub value: String,
    /// Its path if it has one, and else its description.
    pub meaning: String,
    pub reference: String,
    /// The names and URLs of the cited documents, which `reference` may show by other words.
    pub documents: String,
    pub status: String,
    /// What else it has that could change the row. Only a person can tell whether it does.
    pub remarks: Vec<Remark>,
    /// How its footnotes show in IANA's CSV file, such as `[1]`.
    pub footnote_marks: Vec<String>,
}

#[derive(Clone)]
pub struct Remark {
    /// For a person to judge.
    pub description: String,
    /// What `--known-remark` compares.
    pub text: String,
}

impl Record {
    /// IANA has not chosen the tags of our registry yet, so value and path are known by their place.
    pub fn new(node: Node<'_, '_>) -> Self {
        let is_cell = |&it: &Node<'_, '_>| {
            it.is_element() && !(has_tag(it, &["xref", "status"]) || is_note(it) || is_footnote(it))
        };
        let (paths, others): (Vec<_>, Vec<_>) =
            node.children().filter(is_cell).partition(|&cell| text(cell).starts_with('/'));
        let mut others = others.into_iter();
        let value = others.next();
        let mut rest = paths.into_iter().chain(others);
        let meaning = rest.next().map(text).unwrap_or_default();

        let notes = node.descendants().filter(|&it| is_note(it));
        let footnotes = node.descendants().filter(|&it| is_footnote(it));
        let marks = footnotes.clone().filter_map(anchor).map(|anchor| format!("[{anchor}]"));
        let references = children(node, "xref").filter(|&it| !is_footnote(it));
        Self {
            // Markup must not lend its digits to the number, as in `7<b>1</b>`.
            value: value.map(|cell| on_one_line(&pieces(cell).join(" "))).unwrap_or_default(),
            meaning,
            reference: references.map(citation).collect(),
            documents: children(node, "xref").filter_map(|it| it.attribute("data")).collect(),
            status: children(node, "status").map(text).collect(),
            remarks: rest.chain(notes).filter_map(remark).chain(footnotes.map(footnote)).collect(),
            footnote_marks: marks.collect(),
        }
    }

    /// The numbers of a value such as `21-34`.
    pub fn range(&self) -> Option<RangeInclusive<u32>> {
        let (first, last) = self.value.split_once('-')?;
        let range = first.trim().parse().ok()?..=last.trim().parse().ok()?;
        (!range.is_empty()).then_some(range)
    }

    pub fn has_path(&self) -> bool {
        self.meaning.starts_with('/')
    }
}

fn remark(cell: Node<'_, '_>) -> Option<Remark> {
    let (tag, plain) = (cell.tag_name().name(), text(cell).to_lowercase());
    let warns = WARNINGS.iter().any(|word| plain.contains(word));
    let is_harmless = plain.is_empty() || DESCRIPTIVE.contains(&tag) && !warns;
    let text = text_with_citations(cell);
    (!is_harmless).then(|| Remark { description: format!("<{tag}> with {text:?}"), text })
}

/// With its text, which stands in a registry around the record.
fn footnote(mark: Node<'_, '_>) -> Remark {
    let definitions = mark.ancestors().skip(1).flat_map(|it| children(it, "footnote"));
    let definitions = definitions.filter(|&it| anchor(it) == anchor(mark));
    match definitions.chain([mark]).map(text_with_citations).find(|text| !text.is_empty()) {
        Some(text) => Remark { description: format!("the footnote {text:?}"), text },
        None => Remark { description: "a footnote".into(), text: String::new() },
    }
}

fn anchor<'a>(footnote: Node<'a, '_>) -> Option<&'a str> {
    footnote.attribute("data").or(footnote.attribute("anchor"))
}
