//! The client of docs/adopting.md, in an image that is linked and never run. It is polled unless the
//! feature `async` is on. With the feature `bytes`, it rewrites its request instead of building it.

#![no_std]
#![no_main]

use core::cell::RefCell;
use core::hint::black_box;

use adopter::{AsyncStack, PolledStack, Stack};
use coap_path_abbrev::client::{Delivery, Exchange, Outcome, Peer, Support};
use coap_path_abbrev::{Path, path, table};
use cortex_m as _; // It has the critical section.
use embassy_sync::blocking_mutex::CriticalSectionMutex;

const EDHOC: Path = path!("/.well-known/edhoc");

/// The compiler cannot tell what it does, and so keeps the whole recipe.
struct Opaque([u8; 64]);

impl Stack for Opaque {
    type Error = ();

    fn stop_retransmitting(&mut self) {
        black_box(self);
    }

    fn renew_message_id(&mut self) {
        black_box(self);
    }

    fn renew_token(&mut self) {
        black_box(self);
    }
}

impl PolledStack for Opaque {
    fn transmit(&mut self, exchange: &mut Exchange) -> Result<(), ()> {
        if cfg!(feature = "bytes") {
            let (is_first, buf, len) = black_box((true, &mut self.0, 0));
            let table = table!["/.well-known/edhoc"];
            adopter::set_form(exchange, is_first, buf, len, table).map_err(drop)?;
        } else {
            let options = adopter::options_to_write(exchange, &EDHOC, &[(12, &[65])]);
            options.for_each(|option| _ = black_box(option));
        }
        black_box(Ok(()))
    }

    fn take_outcome(&mut self) -> Result<Option<Outcome>, ()> {
        black_box(Ok(None))
    }
}

impl AsyncStack for Opaque {
    async fn transmit(&mut self, exchange: &mut Exchange) -> Result<Outcome, ()> {
        PolledStack::transmit(self, exchange)?;
        embassy_futures::yield_now().await;
        black_box(Ok(Outcome::Silence))
    }
}

fn start(peer: &Peer) -> Exchange {
    let (support, delivery, numbers) = black_box((Support::Likely, Delivery::Confirmable, [12]));
    adopter::start(EDHOC.abbrev(), support, delivery, numbers, peer)
}

fn polled(stack: &mut Opaque, peer: &mut Peer) -> Result<Outcome, ()> {
    let mut exchange = start(peer);
    PolledStack::transmit(stack, &mut exchange)?;
    loop {
        if let Some(outcome) = adopter::poll(stack, &mut exchange, peer)? {
            return Ok(outcome);
        }
    }
}

async fn task(stack: &mut Opaque) -> Result<Outcome, ()> {
    static PEER: CriticalSectionMutex<RefCell<Peer>> =
        CriticalSectionMutex::new(RefCell::new(Peer::new()));
    let peer = &PEER;
    let mut exchange = peer.lock(|peer| start(&peer.borrow()));
    adopter::send(stack, &mut exchange, |exchange, outcome| {
        peer.lock(|peer| peer.borrow_mut().handle(exchange, outcome))
    })
    .await
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let (mut peer, mut stack) = (Peer::new(), Opaque([0; 64]));
    loop {
        let outcome = if cfg!(feature = "async") {
            embassy_futures::block_on(task(&mut stack))
        } else {
            polled(&mut stack, &mut peer)
        };
        black_box(outcome.ok());
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
