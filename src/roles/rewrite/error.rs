//! Why a message was left as it was.

use core::fmt;

use crate::roles::server::Refusal;
use crate::syntax::Malformed;

/// Why a message was not rewritten. The buffer is untouched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The request must be answered with 4.02.
    Refused(Refusal),
    /// The bytes are no CoAP message. See [`datagram::reset`](crate::datagram::reset).
    Malformed(Malformed),
    /// The buffer is shorter than the result, or than the length passed with it.
    BufferTooSmall {
        /// The length that it must have.
        needed: usize,
    },
    /// Only a request can be [refused](crate::datagram::refuse).
    NotARequest,
    /// The headroom, which is the free space in front of the message, is too small.
    HeadroomTooSmall {
        /// How many bytes must precede it.
        needed: usize,
    },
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
            Self::HeadroomTooSmall { needed } => {
                write!(f, "the message needs {needed} bytes of headroom")
            }
            Self::NotARequest => f.write_str("the message is not a request"),
        }
    }
}

impl core::error::Error for Error {}
