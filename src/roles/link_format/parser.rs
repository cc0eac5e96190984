//! From a payload to links, in one pass over each.

use core::{iter::FusedIterator, str};

use super::syntax::{COMMA, NAME, QUOTED, SPACE, TARGET, TOKEN, span};
use super::{Attribute, Cause, Link, ParseError, Value};

/// The links of a payload. The first error ends them, since no later `,` can be trusted.
///
/// White space may surround each `,` and `;`. Empty elements, as after a trailing comma, are skipped.
#[must_use]
pub fn parse(payload: &[u8]) -> Links<'_> {
    let text = str::from_utf8(payload).unwrap_or_else(|error| {
        let valid = payload.get(..error.valid_up_to()).unwrap_or_default();
        str::from_utf8(valid).unwrap_or_default()
    });
    Links {
        cursor: Cursor { text, at: 0 },
        is_cut_short: text.len() < payload.len(),
        has_failed: false,
    }
}

/// The iterator that [`parse`] returns.
#[derive(Debug, Clone)]
pub struct Links<'a> {
    cursor: Cursor<'a>,
    /// Whether bytes that are not UTF-8 follow the cursor's text.
    is_cut_short: bool,
    has_failed: bool,
}

impl<'a> Iterator for Links<'a> {
    type Item = Result<Link<'a>, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        self.cursor.skip(SPACE | COMMA);
        if self.cursor.peek().is_none() && !self.is_cut_short {
            return None;
        }
        let mut link = self.cursor.link();
        if self.is_cut_short && self.cursor.peek().is_none() {
            link = Err(Cause::NotUtf8);
        }
        self.has_failed = link.is_err();
        Some(link.map_err(|cause| ParseError { offset: self.cursor.at, cause }))
    }
}

impl FusedIterator for Links<'_> {}

#[derive(Debug, Clone)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    /// Reads up to the `,` or the end.
    #[inline]
    fn link(&mut self) -> Result<Link<'a>, Cause> {
        self.expect(b'<', Cause::ExpectedLink)?;
        let start = self.at;
        self.skip(TARGET);
        let target = self.since(start);
        self.expect(b'>', Cause::UnclosedTarget)?;

        let start = self.at;
        while self.attribute()?.is_some() {}
        match self.peek() {
            None | Some(b',') => Ok(Link { target, attributes: self.since(start) }),
            Some(_) => Err(Cause::ExpectedSeparator),
        }
    }

    /// Reads `;name` and its value, if a `;` is next.
    #[inline(always)]
    pub(super) fn attribute(&mut self) -> Result<Option<Attribute<'a>>, Cause> {
        self.skip(SPACE);
        if !self.eat(b';') {
            return Ok(None);
        }
        self.skip(SPACE);
        let start = self.at;
        if self.skip(NAME) == 0 {
            return Err(Cause::ExpectedName);
        }
        self.eat(b'*');
        let name = self.since(start);
        let value = if self.eat(b'=') { Some(self.value()?) } else { None };
        Ok(Some(Attribute { name, value }))
    }

    #[inline(always)]
    fn value(&mut self) -> Result<Value<'a>, Cause> {
        let is_quoted = self.eat(b'"');
        let start = self.at;
        if !is_quoted {
            let is_empty = self.skip(TOKEN) == 0;
            return if is_empty { Err(Cause::ExpectedValue) } else { Ok(Value(self.since(start))) };
        }
        self.skip(QUOTED);
        while self.eat(b'\\') {
            self.at += usize::from(self.peek().is_some());
            self.skip(QUOTED);
        }
        let value = Value(self.since(start));
        self.expect(b'"', Cause::UnclosedQuote).map(|()| value)
    }

    #[inline(always)]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        if self.peek() != Some(byte) {
            return false;
        }
        self.at += 1;
        true
    }

    #[inline(always)]
    fn expect(&mut self, byte: u8, otherwise: Cause) -> Result<(), Cause> {
        if self.eat(byte) { Ok(()) } else { Err(otherwise) }
    }

    #[inline(always)]
    fn skip(&mut self, class: u8) -> usize {
        let len = span(self.text.as_bytes().get(self.at..).unwrap_or_default(), class);
        self.at += len;
        len
    }

    #[inline(always)]
    fn since(&self, start: usize) -> &'a str {
        self.text.get(start..self.at).unwrap_or_default()
    }
}
