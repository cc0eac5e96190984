//! An attribute's value, unescaped as it is read.

use core::fmt::{self, Write};
use core::iter;

/// An attribute's value, without its quotes. It compares and displays without its escapes.
#[derive(Debug, Clone, Copy)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Value<'a>(pub(super) &'a str);

impl<'a> Value<'a> {
    /// The text, unless it has backslash escapes, which only [`chars`](Self::chars) can remove.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> Option<&'a str> {
        self.0.bytes().all(|byte| byte != b'\\').then_some(self.0)
    }

    /// The text's characters.
    #[inline]
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        let mut chars = self.0.chars();
        iter::from_fn(move || {
            chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })
        })
    }

    /// The items of a space-separated list, as in `rel`, `rt` and `if`.
    pub fn words(&self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        let mut rest = Some(*self);
        let pieces = iter::from_fn(move || {
            let word;
            (word, rest) = rest?.split_at_byte(b' ');
            Some(word)
        });
        pieces.filter(|word| word.chars().next().is_some())
    }

    /// Like `str::split_once`, which links a panic.
    pub(super) fn split_at_byte(self, separator: u8) -> (Self, Option<Self>) {
        match self.0.bytes().position(|byte| byte == separator) {
            Some(at) => {
                (Self(self.0.get(..at).unwrap_or_default()), self.0.get(at + 1..).map(Self))
            }
            None => (self, None),
        }
    }
}

impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.chars().eq(other.chars())
    }
}

impl Eq for Value<'_> {}

impl PartialEq<&str> for Value<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.chars().eq(other.chars())
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}
