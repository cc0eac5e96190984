//! The embedded stack against itself, aiocoap and libcoap. Run by `cargo xtask interop`.

#[path = "../../../support/oscore.rs"]
mod oscore;
#[expect(dead_code, reason = "the proxies and examples are for the other tests")]
#[path = "../../../interop/peers.rs"]
mod peers;
#[path = "../../../support/seeded.rs"]
mod seeded;

mod ariel_os;
mod our_client;
mod our_device;
mod stock;
