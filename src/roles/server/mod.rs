//! The rules for servers: which path a request is for, and when to refuse it with 4.02.
//!
//! These functions read a request's options and change nothing. They give the same path whether the
//! client abbreviated it or *spelled it out* as Uri-Path options. The rules are those of sections 2.1
//! and 2.4 and Appendix A of the draft.
//!
//! ```
//! use coap_path_abbrev::{Abbrev, Path, Registry, path, server};
//!
//! const LED: Path = path!("/led");
//!
//! fn route(options: &[(u16, &[u8])]) -> &'static str {
//!     match server::strict_path(options.iter().copied(), Registry) {
//!         Ok(path) if path.is(LED) => "the LED",
//!         Ok(path) if path.is(Abbrev::EDHOC) => "a handshake",
//!         Ok(_) => "4.04",
//!         Err(server::PathError::ProxyUri | server::PathError::ProxyCri) => "5.05",
//!         Err(_) => "4.02",
//!     }
//! }
//!
//! assert_eq!(route(&[(11, b"led")]), "the LED");
//! assert_eq!(route(&[(11, b".well-known"), (11, b"edhoc")]), "a handshake");
//! assert_eq!(route(&[(13, &[2])]), "a handshake");
//! assert_eq!(route(&[(13, &[99])]), "4.02");
//! ```
//!
//! | To | Call |
//! |---|---|
//! | route, or check access, on an origin server | [`strict_path`] |
//! | get the path that a proxy forwards, even if it is part of a Proxy-Uri | [`path()`] |
//! | learn only what the option stands for, as an adapter does | [`check`] |
//!
//! Call them after decryption, and before any access check, cache or router looks at the path.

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
pub const PROBLEM_DETAILS: &[u8] = match OPTION_NUMBER {
    // CBOR holds so small a number in its first byte.
    ..24 => &[0xa1, 0x27, OPTION_NUMBER as u8],
    _ => &[0xa1, 0x27, 0x18, OPTION_NUMBER as u8],
};

/// The Content-Format of [`PROBLEM_DETAILS`].
pub const PROBLEM_DETAILS_FORMAT: u16 = 257;
