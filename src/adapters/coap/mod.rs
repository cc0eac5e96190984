//! For [`coap`] (coap-rs) 0.29.

mod blocks;
mod client;
mod listener;

pub use client::send;
pub use listener::Expanding;
