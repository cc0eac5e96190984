//! Why bytes are no CoAP message.

use core::fmt;

/// A message format error.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Malformed {
    /// The message ends within its header, its token or an option.
    Truncated,
    /// The version is not 1.
    Version,
    /// The token length is the reserved nibble 15 (RFC 8974).
    TokenLength,
    /// The length in a TCP or WebSocket header is wrong.
    FrameLength,
    /// An option header has the reserved nibble 15, or a number over 65535.
    OptionHeader,
    /// No payload follows the payload marker.
    EmptyPayload,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Truncated => "the message is truncated",
            Self::Version => "the CoAP version is not 1",
            Self::TokenLength => "the token length is the reserved 15",
            Self::FrameLength => "the frame's length field is wrong",
            Self::OptionHeader => "an option header is invalid",
            Self::EmptyPayload => "no payload follows the payload marker",
        })
    }
}
