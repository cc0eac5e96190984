//! One call between two marks, on a painted stack.

use core::arch::asm;
use core::hint::black_box;

use cortex_m_semihosting::hprintln;

const PAINT: u32 = 0xa5c3_5a3c;
const PAINTED_WORDS: usize = if cfg!(feature = "coapcore") { 8192 } else { 1024 };

/// `cargo xtask cost` finds this function's address in QEMU's log.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn cost_mark() {
    // SAFETY: it is empty, and only keeps the calls from being moved or dropped.
    unsafe { asm!("") }
}

/// Calls `work` on input that the optimiser cannot see, and prints `name` with the stack used.
#[inline(never)]
pub fn measure<I, O>(name: &str, input: I, work: fn(I) -> O) -> O {
    let (work, input) = black_box((work, input));
    let top = cortex_m::register::msp::read() as *mut u32;
    // These loops call nothing, since a call would use the memory that they paint and read.
    let mut depth = PAINTED_WORDS;
    while depth > 0 {
        // SAFETY: no interrupt is on, so the RAM below the stack pointer is unused.
        unsafe { top.sub(depth).write_volatile(PAINT) };
        depth -= 1;
    }

    cost_mark();
    let output = work(input);
    cost_mark();

    depth = PAINTED_WORDS;
    // SAFETY: as above.
    while depth > 0 && unsafe { top.sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    assert!(depth < PAINTED_WORDS, "{name} used all of the painted stack");
    hprintln!("{}\t{}", name, depth * size_of::<u32>());
    output
}

/// Work of a known cost, by which `cargo xtask cost` checks its own counting.
pub fn calibrate() {
    measure("an empty function", (), |()| {});
    // SAFETY: it restores the stack pointer, and writes only below it.
    measure("100 more instructions", (), |()| unsafe {
        asm!("sub sp, #256", "str r0, [sp]", "add sp, #256", ".rept 97", "nop", ".endr");
    });
}
