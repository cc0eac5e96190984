//! A `coapcore` device, with or without the adapter. It is for its size only, and is never run.

#![no_std]
#![no_main]

#[path = "../generator.rs"]
mod generator;

use core::hint::black_box;

use coap_handler::Handler;
use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
use coap_message::error::RenderableOnMinimal;
use coap_message_implementations::{inmemory, inmemory_write};
use coap_path_abbrev::{Registry, adapters, segments};
use coapcore::{OscoreEdhocHandler, seccfg::ConfigBuilder, time::TimeUnknown};
use generator::Opaque;

#[cortex_m_rt::entry]
fn main() -> ! {
    let tree = new_dispatcher().at(segments!("/.well-known/est/crts"), SimpleRendered("crts"));
    let config = black_box(ConfigBuilder::new());
    let crypto = || lakers_crypto_rustcrypto::Crypto::new(Opaque);
    if cfg!(feature = "coapcore-adapter") {
        serve(adapters::coapcore::handler(tree, config, crypto, Opaque, TimeUnknown, Registry))
    } else {
        serve(OscoreEdhocHandler::new(tree, config, crypto, Opaque, TimeUnknown))
    }
}

fn serve(mut handler: impl Handler) -> ! {
    loop {
        let request = inmemory::Message::new(black_box(1), black_box(&[][..]));
        let mut code = 0;
        let mut response = inmemory_write::Message::new(&mut code, black_box(&mut []));
        black_box(match handler.extract_request_data(&request) {
            Ok(data) => handler.build_response(&mut response, data).is_ok(),
            Err(error) => error.render(&mut response).is_ok(),
        });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
