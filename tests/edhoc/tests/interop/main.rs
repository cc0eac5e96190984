//! The embedded stack against itself, aiocoap and libcoap. Run by `cargo xtask interop`.

#[expect(dead_code, reason = "the proxies and examples are for the other tests")]
#[path = "../../../interop/peers.rs"]
mod peers;

mod our_client;
mod our_device;
