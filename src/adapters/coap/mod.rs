//! The adapter for [`coap`] (coap-rs) 0.29.
//!
//! On a server, wrap the listener in [`Expanding`], and your router sees ordinary Uri-Path options. A
//! client has two choices:
//!
//! - If the server is known to support the option, wrap the transport in [`Abbreviating`].
//! - If that is only likely, call [`send`] in place of the client's own method. It abbreviates the
//!   path, and sends the request again with Uri-Path options if the server refuses that.
//!
//! [The manual](crate::manual::stacks#the-coap-rs-client) has a whole client and server, and their
//! limits.

mod block;
mod blocks;
mod buffer;
mod channel;
mod cleanup;
mod client;
mod listener;
mod stamps;
mod transport;

pub use client::send;
pub use listener::Expanding;
pub use transport::Abbreviating;
