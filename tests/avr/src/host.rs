//! The same programs on the host, whose output the ATmega2560's must equal.

pub fn print(text: &str) {
    print!("{text}");
}

pub fn main() {
    crate::run();
    print("all passed\n");
}
