//! The elements of IANA's XML, and their text.

use roxmltree::Node;

pub fn children<'a, 'x>(parent: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |node| node.has_tag_name(tag))
}

pub fn has_tag(node: Node<'_, '_>, tags: &[&str]) -> bool {
    tags.iter().any(|&tag| node.has_tag_name(tag))
}

/// A footnote, or the mark that points to one.
pub fn is_footnote(node: Node<'_, '_>) -> bool {
    node.has_tag_name("footnote") || node.attribute("type") == Some("note")
}

pub fn is_note(node: Node<'_, '_>) -> bool {
    has_tag(node, &["note", "notes"])
}

/// The text in `node`, on one line and without the notes and footnotes within it.
pub fn text(node: Node<'_, '_>) -> String {
    on_one_line(&pieces(node).concat())
}

/// The text between the tags in `node`. Spaces keep apart what a reader sees apart.
pub fn pieces<'a>(node: Node<'a, '_>) -> Vec<&'a str> {
    let of_child = |child: Node<'a, '_>| {
        if child.has_tag_name("br") || is_note(child) || is_footnote(child) {
            vec![" "]
        } else if child.is_text() {
            Vec::from_iter(child.text())
        } else if stands_apart(child) {
            [vec![" "], pieces(child), vec![" "]].concat()
        } else {
            pieces(child)
        }
    };
    node.children().flat_map(of_child).collect()
}

/// Any other element, such as a link, may be a part of a path.
fn stands_apart(node: Node<'_, '_>) -> bool {
    has_tag(node, &["paragraph", "sup"]) || matches!(node.attribute("type"), Some("rfc" | "draft"))
}

/// All the text in `node`, on one line. Unlike [`text`], it changes with a cited document too.
pub fn text_with_citations(node: Node<'_, '_>) -> String {
    let of_child = |child: Node<'_, '_>| match child.tag_name().name() {
        _ if child.is_text() => child.text().unwrap_or_default().to_owned(),
        "xref" => citation(child),
        "br" | "paragraph" => format!(" {} ", text_with_citations(child)),
        _ => text_with_citations(child),
    };
    on_one_line(&node.children().map(of_child).collect::<String>())
}

/// An `<xref>` as IANA's CSV files show it, so that the XML and a download give the same reference.
pub fn citation(xref: Node<'_, '_>) -> String {
    let (data, text) = (xref.attribute("data").unwrap_or_default(), text(xref));
    let section = xref.attribute("section").map_or(String::new(), |it| format!(", Section {it}"));
    match xref.attribute("type") {
        Some("person") => format!("[{data}]"),
        Some("rfc-errata") if text.is_empty() => format!("[RFC Errata {data}]"),
        Some("rfc-errata") => format!("[RFC Errata {text}]"),
        _ if !text.is_empty() => format!("[{text}]"),
        Some("rfc") => format!("[{}{section}]", data.to_ascii_uppercase()),
        Some("registry") => format!("[IANA registry {data}]"),
        _ => format!("[{data}{section}]"),
    }
}

pub fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
