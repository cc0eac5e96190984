//! The client for firmware of docs/adopting.md, on the host and against real servers.

#[expect(dead_code, reason = "only aiocoap and libcoap are needed here")]
#[path = "../../interop/peers.rs"]
mod peers;
#[path = "../../support/relay.rs"]
mod relay;

mod contents;
mod fallbacks;
mod follow_ups;
mod matching;
mod silence;
mod stack;
