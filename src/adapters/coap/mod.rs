//! For [`coap`] (coap-rs) 0.29.

mod client;
mod listener;

pub use client::send;
pub use listener::Expanding;
