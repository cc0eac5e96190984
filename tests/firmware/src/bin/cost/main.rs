//! Runs each piece of work between two marks, and checks its result. `cargo xtask cost` counts.

#![no_std]
#![no_main]

#[path = "../../../../../benches/support/hand_written.rs"]
mod hand_written;

mod lookups;
mod messages;
mod meter;
mod peer_rewriter;
mod wrappers;

#[cortex_m_rt::entry]
fn main() -> ! {
    meter::calibrate();
    lookups::run();
    messages::run();
    wrappers::run();
    firmware::pass()
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    firmware::fail(info)
}
