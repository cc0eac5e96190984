//! Why a message was left as it was.

use core::fmt;

use crate::server::Refusal;

/// Why a message was not rewritten. The buffer is untouched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The request must be answered with 4.02.
    Refused(Refusal),
    /// The bytes are no CoAP message.
    Malformed(Malformed),
    /// The buffer is shorter than the result, or than the length passed with it.
    BufferTooSmall {
        /// The length that it must have.
        needed: usize,
    },
    /// Only a request can be [refused](crate::datagram::refuse).
    NotARequest,
}

/// A message format error.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Malformed {
    /// The message ends within its header, its token or an option.
    Truncated,
    /// The version is not 1.
    Version,
    /// The token length is over 8.
    TokenLength,
    /// The length in a TCP or WebSocket header is wrong.
    FrameLength,
    /// An option header has the reserved nibble 15, or a number over 65535.
    OptionHeader,
    /// No payload follows the payload marker.
    EmptyPayload,
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<Malformed> for Error {
    fn from(malformed: Malformed) -> Self {
        Self::Malformed(malformed)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => refusal.fmt(f),
            Self::Malformed(malformed) => malformed.fmt(f),
            Self::BufferTooSmall { needed } => write!(f, "the buffer must hold {needed} bytes"),
            Self::NotARequest => f.write_str("the message is not a request"),
        }
    }
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Truncated => "the message is truncated",
            Self::Version => "the CoAP version is not 1",
            Self::TokenLength => "the token length is over 8",
            Self::FrameLength => "the frame's length field is wrong",
            Self::OptionHeader => "an option header is invalid",
            Self::EmptyPayload => "no payload follows the payload marker",
        })
    }
}

impl core::error::Error for Error {}
