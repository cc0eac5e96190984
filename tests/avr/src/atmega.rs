//! The ATmega2560 in simavr: its entry point, its first serial port, and the end of a run.

const STATUS: *const u8 = 0xc0 as _;
const CONTROL: *mut u8 = 0xc1 as _;
const DATA: *mut u8 = 0xc6 as _;
const IS_READY: u8 = 0x20;
const ENABLE_SENDING: u8 = 8;

/// Without `core::fmt`, which rustc miscompiles for this chip (rust-lang/rust#149223).
pub fn print(text: &str) {
    // SAFETY: these are the port's registers, and nothing else uses them.
    unsafe {
        CONTROL.write_volatile(ENABLE_SENDING);
        for byte in text.bytes() {
            while STATUS.read_volatile() & IS_READY == 0 {}
            DATA.write_volatile(byte);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    crate::run();
    print("all passed\n");
    halt()
}

/// Where a panic leads. The messages would not fit in RAM, so the build leaves them out.
#[unsafe(no_mangle)]
extern "C" fn abort() -> ! {
    print("panicked\n");
    halt()
}

#[cfg_attr(not(clippy), panic_handler)]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

fn halt() -> ! {
    loop {
        // SAFETY: it sleeps for good, which ends simavr.
        unsafe { core::arch::asm!("cli", "sleep") }
    }
}
