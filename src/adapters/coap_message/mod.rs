//! The adapter for [`coap_message`] 0.3.
//!
//! On a server, [`Expanded`] is a view of a request that shows its abbreviation as ordinary Uri-Path
//! options. On a client, [`write_options`] writes a path among a request's other options, in the right
//! order. [`options()`] gives a message's options in the form that the rest of this crate takes.
//!
//! ```
//! use coap_message::{MessageOption, ReadableMessage};
//! use coap_path_abbrev::adapters::coap_message::{Expanded, options, write_options};
//! use coap_path_abbrev::{Abbrev, Form, Registry, path, server};
//!
//! // A client writes the path among its other options.
//! let mut request = coap_lite::Packet::new();
//! write_options(&mut request, &path!("/.well-known/rd"), Form::Abbreviated, [(12, &[40][..])])?;
//!
//! // A server asks for the path, or shows the request spelled out. The errors render as responses.
//! assert!(server::strict_path(options(&request), Registry)?.is(Abbrev::RD));
//! let request = Expanded::new(&request, Registry)?;
//! assert!(request.options().map(|option| option.number()).eq([11, 11, 12]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod options;
mod splice;
mod view;
mod write;

pub use options::{MessageOptions, OptionValue, options};
pub use splice::{ExpandedOption, ExpandedOptions};
pub use view::Expanded;
#[cfg(feature = "coap-handler")]
pub(super) use view::View;
pub use write::write_options;
