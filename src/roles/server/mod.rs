//! The rules for servers (sections 2.1 and 2.4, Appendix A).
//!
//! [`check`] is the one decision; message rewriting and every adapter call it. Apply it after
//! decryption and before any access check, cache or router looks at the path. Check access by
//! [`strict_path`].
//!
//! ```
//! use coap_path_abbrev::{Registry, server};
//!
//! let short = [(13, &[2][..])];
//! let long = [(11, &b".well-known"[..]), (11, b"edhoc")];
//! assert_eq!(server::path(short, Registry)?, server::path(long, Registry)?);
//!
//! let unknown = [(13, &[99][..])];
//! assert_eq!(server::check(unknown, Registry), Err(server::Refusal::UnknownValue(99)));
//! # Ok::<(), server::PathError>(())
//! ```

mod critical;
mod decision;
mod effective;
mod path_error;
mod segment;

#[cfg(any(feature = "coap-lite", feature = "coap-message"))]
pub(crate) use crate::syntax::framing::is_request;
pub use critical::{Reaction, Received, unprocessable};
#[cfg(feature = "coapcore")]
pub(crate) use decision::check_at_origin;
pub(crate) use decision::{Expansion, Survey, decide};
pub use decision::{Refusal, check, expand_proxy_uri};
pub use effective::{EffectivePath, Options, path, strict_path};
pub use path_error::PathError;
pub use segment::Segment;

use crate::syntax::OPTION_NUMBER;

/// The code of the response to every [`Refusal`]: 4.02 Bad Option. Never answer 4.04, because
/// the resource may well exist.
pub const BAD_OPTION: u8 = 0x82;

/// 5.05, for a proxy request to a server that is none (RFC 7252, section 5.10.2).
#[cfg(any(feature = "coap-message", feature = "transport"))]
pub(crate) const PROXYING_NOT_SUPPORTED: u8 = 0xa5;

/// The optional payload of that response: the RFC 9290 problem detail "Unprocessed CoAP option".
pub const PROBLEM_DETAILS: &[u8] = &[0xa1, 0x27, OPTION_NUMBER as u8];
const _: () = assert!(OPTION_NUMBER < 24, "CBOR needs another byte for this number");

/// The Content-Format of [`PROBLEM_DETAILS`].
pub const PROBLEM_DETAILS_FORMAT: u16 = 257;
