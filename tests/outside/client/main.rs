//! The client of docs/adopting.md, on the host and against real servers.

#[expect(dead_code, reason = "only aiocoap and libcoap are needed here")]
#[path = "../../interop/peers.rs"]
mod peers;
#[path = "../../support/relay.rs"]
mod relay;

mod client;
mod contents;
mod stack;

mod dropping;
mod fallbacks;
mod follow_ups;
mod spelled_out;
