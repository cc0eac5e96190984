//! The same programs on the host, whose output the ATmega2560's must equal.

// Clippy runs on the host only.
#[cfg(clippy)]
#[expect(dead_code)]
#[path = "atmega.rs"]
mod atmega;

pub fn print(text: &str) {
    print!("{text}");
}

pub fn main() {
    crate::run();
    print("all passed\n");
}
