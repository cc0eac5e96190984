//! Writing links, so that no text can pass for syntax.

use core::fmt;

use super::syntax::{NAME, TARGET, span};
use crate::{syntax::Sink, values::Relation};

/// An attribute to write.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Param<'a> {
    /// `;name`
    Flag(&'a str),
    /// `;name=number`
    Number(&'a str, u32),
    /// `;name="text"`, with any text.
    Text(&'a str, &'a str),
    /// `;rel=name`
    Rel(Relation),
}

/// Why a link was not written. The buffer is untouched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WriteError {
    /// The target has white space, a control character, or one of `<>"\`. Percent-encode it.
    InvalidTarget,
    /// An attribute's name is empty, or has a character that RFC 6690 forbids there.
    InvalidName,
    /// The link does not fit.
    BufferTooSmall {
        /// The length that the buffer must have.
        needed: usize,
    },
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidTarget => f.write_str("the target has a character that needs encoding"),
            Self::InvalidName => f.write_str("an attribute's name is invalid"),
            Self::BufferTooSmall { needed } => write!(f, "the buffer must hold {needed} bytes"),
        }
    }
}

impl core::error::Error for WriteError {}

/// Writes a payload into a buffer, whole links only.
///
/// ```
/// use coap_path_abbrev::link_format::{Param, Writer};
/// use coap_path_abbrev::rel;
///
/// let mut buf = [0; 64];
/// let mut writer = Writer::new(&mut buf);
/// writer.link("/temp", &[Param::Flag("obs")])?;
/// writer.link("coap+tcp://h", &[Param::Rel(rel!("has-proxy")), Param::Text("anchor", "/")])?;
/// assert_eq!(writer.finish(), br#"</temp>;obs,<coap+tcp://h>;rel=has-proxy;anchor="/""#);
/// # Ok::<(), coap_path_abbrev::link_format::WriteError>(())
/// ```
#[derive(Debug)]
pub struct Writer<'a>(Sink<'a>);

impl<'a> Writer<'a> {
    /// Starts an empty payload.
    #[must_use]
    pub const fn new(buf: &'a mut [u8]) -> Self {
        Self(Sink { buf, at: 0 })
    }

    /// Appends a link to the URI reference `target`.
    pub fn link(&mut self, target: &str, params: &[Param<'_>]) -> Result<(), WriteError> {
        let mut trial = Sink { buf: &mut [], at: self.0.at };
        write_link(&mut trial, target, params)?;
        if trial.at > self.0.buf.len() {
            return Err(WriteError::BufferTooSmall { needed: trial.at });
        }
        write_link(&mut self.0, target, params)
    }

    /// The payload.
    #[must_use]
    pub fn finish(self) -> &'a [u8] {
        self.0.written().unwrap_or_default()
    }
}

fn write_link(sink: &mut Sink<'_>, target: &str, params: &[Param<'_>]) -> Result<(), WriteError> {
    if span(target.as_bytes(), TARGET) < target.len() {
        return Err(WriteError::InvalidTarget);
    }
    sink.bytes(if sink.at == 0 { b"<" } else { b",<" });
    sink.bytes(target.as_bytes());
    sink.byte(b'>');
    for &param in params {
        let name = match param {
            Param::Flag(name) | Param::Number(name, _) | Param::Text(name, _) => name.as_bytes(),
            Param::Rel(_) => b"rel",
        };
        if name.is_empty() || span(name, NAME) < name.len() {
            return Err(WriteError::InvalidName);
        }
        sink.byte(b';');
        sink.bytes(name);
        if !matches!(param, Param::Flag(_)) {
            sink.byte(b'=');
        }
        match param {
            Param::Flag(_) => {}
            Param::Number(_, number) => write_decimal(sink, number),
            Param::Text(_, text) => write_quoted(sink, text),
            Param::Rel(relation) => sink.bytes(relation.name().as_bytes()),
        }
    }
    Ok(())
}

/// Without `core::fmt`, which is large.
fn write_decimal(sink: &mut Sink<'_>, number: u32) {
    if number >= 10 {
        write_decimal(sink, number / 10);
    }
    sink.byte(b'0' + (number % 10) as u8);
}

fn write_quoted(sink: &mut Sink<'_>, text: &str) {
    sink.byte(b'"');
    for byte in text.bytes() {
        if byte == b'"' || byte == b'\\' || byte.is_ascii_control() {
            sink.byte(b'\\');
        }
        sink.byte(byte);
    }
    sink.byte(b'"');
}
