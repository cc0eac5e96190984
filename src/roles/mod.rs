//! The drafts' rules, one module for each role.

pub mod client;
pub mod datagram;
#[cfg(feature = "earlier-drafts")]
pub mod earlier_drafts;
pub mod link_format;
pub mod proxy;
pub mod rewrite;
pub mod server;
#[cfg(feature = "transport")]
pub mod transport;
