//! A `coapcore` device and a `lakers` initiator, both on `embedded-nal-coap` over loopback.

pub mod device;
pub mod identity;
pub mod initiator;
pub mod stack;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// For the stack's errors, which only have `Debug`.
pub fn describe(error: impl std::fmt::Debug) -> String {
    format!("{error:?}")
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
