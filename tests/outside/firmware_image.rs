//! The client for firmware of docs/adopting.md, in an image that is linked and never run. With the
//! feature `bytes`, it rewrites its request instead of building it again.

#![no_std]
#![no_main]

use core::hint::black_box;

use adopter::{Request, Step};
use coap_path_abbrev::client::{Delivery, Peer, Support};
use coap_path_abbrev::{Path, path, table};

const EDHOC: Path = path!("/.well-known/edhoc");

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let (mut peer, mut buf) = (Peer::new(), [0; 64]);
    let mut request =
        Request::new(EDHOC.abbrev(), Support::Likely, Delivery::Confirmable, [12], &peer);
    loop {
        let Step::Send = request.poll(black_box(None), &mut peer) else { continue };
        if cfg!(feature = "bytes") {
            let table = table!["/.well-known/edhoc"];
            black_box(request.rewrite(black_box(&mut buf), black_box(0), table).ok());
        } else {
            request.options(&EDHOC, &[(12, &[65])]).for_each(|option| _ = black_box(option));
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
