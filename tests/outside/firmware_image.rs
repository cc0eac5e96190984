//! The client for firmware of docs/adopting.md, in an image that is linked and never run. With the
//! feature `bytes`, it rewrites its request instead of building it again.

#![no_std]
#![no_main]

use core::hint::black_box;

use adopter::{Message, Request, Stack};
use coap_path_abbrev::client::{Delivery, Peer, Support};
use coap_path_abbrev::{Path, path, table};

const EDHOC: Path = path!("/.well-known/edhoc");

/// The compiler cannot tell what it does, and so keeps the whole recipe.
struct Opaque([u8; 64]);

impl Stack for Opaque {
    type Token = u32;
    type Error = ();

    fn transmit(&mut self, request: &mut Request) -> Result<u16, ()> {
        if cfg!(feature = "bytes") {
            let table = table!["/.well-known/edhoc"];
            request.rewrite(black_box(&mut self.0), black_box(0), table).map_err(drop)?;
        } else {
            request.options(&EDHOC, &[(12, &[65])]).for_each(|option| _ = black_box(option));
        }
        black_box(Ok(0))
    }

    fn stop_retransmitting(&mut self, id: u16) {
        black_box(id);
    }

    fn seconds_since_transmit(&self) -> u32 {
        black_box(0)
    }

    fn token(&self) -> u32 {
        black_box(0)
    }

    fn renew_token(&mut self) {
        black_box(self);
    }

    fn receive(&mut self) -> Result<Option<Message<u32>>, ()> {
        black_box(Ok(None))
    }

    fn prepare_follow_up(&mut self) -> bool {
        black_box(false)
    }
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let (mut peer, mut stack) = (Peer::new(), Opaque([0; 64]));
    loop {
        let delivery = black_box(Delivery::Confirmable);
        let mut request = Request::new(EDHOC.abbrev(), Support::Likely, delivery, [12], &peer);
        black_box(request.run(&mut stack, &mut peer).ok());
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
