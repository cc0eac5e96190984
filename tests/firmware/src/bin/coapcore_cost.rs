//! A `coapcore` device at work, with or without the adapter. `cargo xtask size --coapcore` counts.

#![no_std]
#![no_main]

#[path = "../generator.rs"]
mod generator;
#[path = "cost/meter.rs"]
mod meter;
#[path = "../../../support/oscore.rs"]
mod oscore;

use coap_handler::Handler;
use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
use coap_message::ReadableMessage;
use coap_path_abbrev::{Registry, adapters, segments};
use coapcore::scope::AifValue;
use coapcore::{OscoreEdhocHandler, seccfg::ConfigBuilder, time::TimeUnknown};
use generator::Opaque;
use oscore::{Client, Message, Options, TOKEN_KEY, respond};

const HAS_ADAPTER: bool = cfg!(feature = "coapcore-adapter");
const SPELLED_OUT: Options<'_> = &[(11, b".well-known"), (11, b"est"), (11, b"crts")];
/// The stock device gets what this stands for.
const ABBREVIATED: Options<'_> = if HAS_ADAPTER { &[(13, &[1, 0x2d])] } else { SPELLED_OUT };

#[cortex_m_rt::entry]
fn main() -> ! {
    meter::calibrate();
    let tree = new_dispatcher().at(segments!("/.well-known/est/crts"), SimpleRendered("crts"));
    let anyone = AifValue::parse(b"\x81\x82\x75/.well-known/est/crts\x01").unwrap();
    let config = ConfigBuilder::new()
        .with_aif_symmetric_as_aesccm256(TOKEN_KEY)
        .allow_unauthenticated(anyone.into());
    let crypto = || lakers_crypto_rustcrypto::Crypto::new(Opaque);
    if HAS_ADAPTER {
        run(adapters::coapcore::handler(tree, config, crypto, Opaque, TimeUnknown, Registry))
    } else {
        run(OscoreEdhocHandler::new(tree, config, crypto, Opaque, TimeUnknown))
    }
}

fn run(mut device: impl Handler) -> ! {
    let mut client = Client::post_token(&mut device);
    let mut serve = |name, request: &Message| {
        meter::measure(name, (&mut device, request), |(device, request)| respond(device, request))
    };
    for response in [
        serve("Plain, spelled out", &Message::new(1, SPELLED_OUT, &[])),
        serve("Plain, abbreviated", &Message::new(1, ABBREVIATED, &[])),
        client.ask(1, SPELLED_OUT, |request| serve("In OSCORE, spelled out", request)),
    ] {
        assert_eq!((response.read().code(), response.read().payload()), (0x45, &b"crts"[..]));
    }
    firmware::pass()
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    firmware::fail(info)
}
