//! Lays out the generated items for a person to read.
//!
//! It knows only the syntax that they use. `prettyplease` would need all of `syn` in every
//! dependent's build.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// A longer group gets a line for each element.
const MAX_GROUP_LEN: usize = 72;
const NUMBERS_IN_A_LINE: usize = 16;

pub fn lay_out(tokens: TokenStream) -> String {
    let mut text = String::new();
    for token in tokens {
        let (word, ends_line) = match &token {
            TokenTree::Group(group) => (lay_out_group(group), text.ends_with('#')),
            TokenTree::Punct(mark) => (mark.to_string(), mark.as_char() == ','),
            other => (other.to_string(), false),
        };
        let hugs_left = word.starts_with([',', ';', ':', '(']) || text.ends_with("::");
        if !hugs_left && !text.is_empty() && !text.ends_with(['\n', '&', '#']) {
            text.push(' ');
        }
        text += &word;
        if word == ";" {
            text += "\n\n";
        } else if ends_line {
            text.push('\n');
        }
    }
    text.trim_end().to_owned()
}

fn lay_out_group(group: &Group) -> String {
    let (open, pad, close) = match group.delimiter() {
        Delimiter::Parenthesis => ("(", "", ")"),
        Delimiter::Bracket => ("[", "", "]"),
        Delimiter::Brace => ("{", " ", "}"),
        Delimiter::None => ("", "", ""),
    };
    let inside = lay_out(group.stream());
    let mut lines: Vec<String> = inside.lines().map(str::to_owned).collect();
    let is_one_element = !lines.iter().any(|line| line.ends_with(',') && !line.starts_with(' '));
    if inside.len() <= MAX_GROUP_LEN && !inside.ends_with(';') {
        return format!("{open}{pad}{}{pad}{close}", lines.join(" "));
    } else if is_one_element && pad.is_empty() {
        return format!("{open}{inside}{close}");
    } else if inside.starts_with(|c: char| c.is_ascii_digit()) {
        lines = lines.chunks(NUMBERS_IN_A_LINE).map(|numbers| numbers.join(" ")).collect();
    }
    let indent = |line: &String| format!("    {line}").trim_end().to_owned() + "\n";
    format!("{open}\n{}{close}", lines.iter().map(indent).collect::<String>())
}
