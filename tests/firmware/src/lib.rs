//! What the images that run in QEMU share.

#![no_std]

use cortex_m_semihosting::{debug, heprintln, hprintln};

/// Ends the run. `cargo xtask` looks for these words.
pub fn pass() -> ! {
    hprintln!("all passed");
    exit(debug::EXIT_SUCCESS)
}

pub fn fail(info: &core::panic::PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
