//! Reads and writes CoRE Link Format (RFC 6690), the list of links at `/.well-known/core`.
//!
//! The parser copies nothing: each link borrows from the payload.
//!
//! ```
//! use coap_path_abbrev::link_format;
//!
//! let payload = br#"</temp>;obs,<coap+tcp://[::1]>;rel=has-proxy;anchor="/""#;
//! let mut links = link_format::parse(payload);
//! assert!(links.next().unwrap()?.attribute("obs").is_some());
//! let proxy = links.next().unwrap()?;
//! assert!(proxy.has_relation("has-proxy"));
//! assert_eq!(proxy.target(), "coap+tcp://[::1]");
//! # Ok::<(), link_format::ParseError>(())
//! ```

mod error;
mod link;
mod parser;
mod syntax;
mod value;
mod writer;

pub use error::{Cause, ParseError};
pub use link::{Attribute, Link};
pub use parser::{Links, parse};
pub use value::Value;
pub use writer::{Param, WriteError, Writer};

/// The Content-Format of `application/link-format`.
pub const CONTENT_FORMAT: u16 = 40;
