//! A parsed link and its attributes.

use core::iter;

use super::{Value, parser::Cursor};
use crate::syntax::percent;

/// One well-formed link, borrowed from its payload.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Link<'a> {
    pub(super) target: &'a str,
    pub(super) attributes: &'a str,
}

impl<'a> Link<'a> {
    /// The URI reference between `<` and `>`, as written.
    #[inline]
    #[must_use]
    pub const fn target(&self) -> &'a str {
        self.target
    }

    /// All attributes in order, `rel` and `anchor` included.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = Attribute<'a>> + Clone + use<'a> {
        let mut cursor = Cursor { text: self.attributes, at: 0 };
        iter::from_fn(move || cursor.attribute().ok()?)
    }

    /// The first attribute with this name, in any ASCII case.
    #[must_use]
    pub fn attribute(&self, name: &str) -> Option<Attribute<'a>> {
        self.attributes().find(|attribute| attribute.name.eq_ignore_ascii_case(name))
    }

    /// The relations in the first `rel` (RFC 8288), or `hosts` without one (RFC 6690).
    pub fn relations(&self) -> impl Iterator<Item = Value<'a>> + Clone + use<'a> {
        match self.attribute("rel") {
            Some(rel) => rel.value.unwrap_or(Value("")).words(),
            None => Value("hosts").words(),
        }
    }

    /// Whether a registered name or an extension URI is among [`relations`](Self::relations), in
    /// any ASCII case.
    #[must_use]
    pub fn has_relation(&self, name: &str) -> bool {
        let name = name.chars().map(|c| c.to_ascii_lowercase());
        self.relations().any(|ours| ours.chars().map(|c| c.to_ascii_lowercase()).eq(name.clone()))
    }
}

/// One attribute of a [`Link`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Attribute<'a> {
    pub(super) name: &'a str,
    pub(super) value: Option<Value<'a>>,
}

impl<'a> Attribute<'a> {
    /// The name as written, with its `*` if it has one.
    #[inline]
    #[must_use]
    pub const fn name(&self) -> &'a str {
        self.name
    }

    /// The value. An attribute such as `obs` has none.
    #[inline]
    #[must_use]
    pub const fn value(&self) -> Option<Value<'a>> {
        self.value
    }

    /// The language and the decoded bytes of `name*=UTF-8'language'text` (RFC 8187).
    ///
    /// `None` for any other attribute or character set.
    #[must_use]
    pub fn extended_value(&self) -> Option<(&'a str, impl Iterator<Item = u8> + use<'a>)> {
        let value = self.value.filter(|_| self.name.as_bytes().last() == Some(&b'*'))?;
        let (charset, rest) = value.split_at_byte(b'\'');
        let (language, text) = rest?.split_at_byte(b'\'');
        let text = text?.as_str()?.as_bytes();
        (charset.0.eq_ignore_ascii_case("utf-8") && percent::is_well_formed(text))
            .then_some((language.0, percent::Decode::new(text)))
    }
}
