//! For [`coap`] (coap-rs) 0.29.

mod block;
mod blocks;
mod channel;
mod client;
mod listener;

pub use client::send;
pub use listener::Expanding;
