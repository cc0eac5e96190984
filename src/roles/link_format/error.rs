//! Where and why a payload is malformed.

use core::fmt;

/// A fault in a link-format payload.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ParseError {
    pub(super) offset: usize,
    pub(super) cause: Cause,
}

impl ParseError {
    /// The offset of the first byte that does not fit, which may be the payload's end.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// What is wrong there.
    #[must_use]
    pub const fn cause(&self) -> Cause {
        self.cause
    }
}

/// What is wrong with a link-format payload.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cause {
    /// The bytes are not UTF-8.
    NotUtf8,
    /// A link does not start with `<`.
    ExpectedLink,
    /// A target does not end with `>`.
    UnclosedTarget,
    /// No attribute name follows `;`.
    ExpectedName,
    /// No value follows `=`.
    ExpectedValue,
    /// A quoted string does not end.
    UnclosedQuote,
    /// Neither `;` nor `,` follows a target or an attribute.
    ExpectedSeparator,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expected = match self.cause {
            Cause::NotUtf8 => "UTF-8",
            Cause::ExpectedLink => "`<`",
            Cause::UnclosedTarget => "`>`",
            Cause::ExpectedName => "an attribute name",
            Cause::ExpectedValue => "a value",
            Cause::UnclosedQuote => "a closing quote",
            Cause::ExpectedSeparator => "`;` or `,`",
        };
        write!(f, "expected {expected} at byte {}", self.offset)
    }
}

impl core::error::Error for ParseError {}
