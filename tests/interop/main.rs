//! Our adapters and examples against aiocoap, libcoap and npm's `coap`. `cargo xtask interop` runs
//! these tests.

#[path = "../support/cases.rs"]
mod cases;
#[path = "../../examples/common/mod.rs"]
mod common;
#[expect(dead_code, reason = "the peers build most requests here")]
#[path = "../support/messages.rs"]
mod messages;
#[path = "../support/relay.rs"]
mod relay;
#[expect(dead_code, reason = "nothing here compares the two forms")]
#[path = "../support/seeded.rs"]
mod seeded;
#[path = "../support/servers.rs"]
mod servers;
#[path = "../support/tap.rs"]
mod tap;

mod abbreviating;
mod blocks;
mod clients;
mod comparison;
mod directory;
mod example_bodies;
mod example_proxy;
mod example_server;
mod example_udp;
mod links;
mod our_client;
mod our_servers;
mod peers;
