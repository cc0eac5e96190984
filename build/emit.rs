//! Rust items as text, laid out for a person to read.

use std::fmt::Display;

use coap_path_abbrev_registry::Status;

/// A constant array, one element a line.
pub fn array<T: Display>(name: &str, element: &str, items: impl IntoIterator<Item = T>) -> String {
    let lines: Vec<String> = items.into_iter().map(|item| format!("    {item},\n")).collect();
    format!("const {name}: &[{element}; {}] = &[\n{}];", lines.len(), lines.concat())
}

/// One row's associated constant.
pub struct Constant<'a> {
    pub name: String,
    pub value: String,
    pub summary: String,
    pub reference: &'a str,
    pub status: Status,
}

/// An `impl` block of documented constants.
pub fn constants<'a>(type_name: &str, constants: impl Iterator<Item = Constant<'a>>) -> String {
    let items: Vec<String> = constants
        .map(|Constant { name, value, summary, reference, status }| {
            let doc = format!("{summary} ({}).{}", status.as_str(), cite(reference));
            let deprecation = match status {
                Status::Deprecated => "    #[deprecated = \"IANA deprecated or dropped it\"]\n",
                _ => "",
            };
            format!("    #[doc = {doc:?}]\n{deprecation}    pub const {name}: Self = {value};\n")
        })
        .collect();
    format!("/// The rows of the registry.\nimpl {type_name} {{\n{}}}", items.join("\n"))
}

/// The reference as inert Markdown, with a link to each RFC that it names.
fn cite(reference: &str) -> String {
    if reference.is_empty() {
        return String::new();
    }
    let mut text = format!("\n\nReference: `{}`", reference.replace('`', "'"));
    for rest in reference.split("RFC").skip(1) {
        let number: String = rest.trim_start().chars().take_while(char::is_ascii_digit).collect();
        if !number.is_empty() {
            text += &format!(" · [RFC {number}](https://www.rfc-editor.org/rfc/rfc{number})");
        }
    }
    text
}

/// The narrowest unsigned type that holds `max`.
pub fn uint_for(max: u64) -> &'static str {
    match max {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    }
}
