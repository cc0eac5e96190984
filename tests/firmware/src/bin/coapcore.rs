//! A `coapcore` device, with or without the adapter. It is for its size only, and is never run.

#![no_std]
#![no_main]

use core::hint::black_box;

use coap_handler::Handler;
use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
use coap_message::error::RenderableOnMinimal;
use coap_message_implementations::{inmemory, inmemory_write};
use coap_path_abbrev::{Registry, adapters, segments};
use coapcore::{OscoreEdhocHandler, seccfg::ConfigBuilder, time::TimeUnknown};

/// Stands for a hardware generator, in both versions of `rand_core`.
struct Opaque;

macro_rules! generator {
    ($version:ident $($more:item)?) => {
        impl $version::CryptoRng for Opaque {}
        impl $version::RngCore for Opaque {
            fn next_u32(&mut self) -> u32 {
                black_box(0)
            }
            fn next_u64(&mut self) -> u64 {
                black_box(0)
            }
            fn fill_bytes(&mut self, bytes: &mut [u8]) {
                black_box(bytes);
            }
            $($more)?
        }
    };
}

generator!(rand_core);
generator!(rand_core_06 fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), rand_core_06::Error> {
    Ok(())
});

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
