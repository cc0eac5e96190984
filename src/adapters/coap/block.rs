//! The value of a Block1 or Block2 option (RFC 7959, section 2.2).
//!
//! `coap-lite`'s own has two bytes of the three, and wraps at block 4,096.

extern crate std;

use std::io;

use coap_lite::{CoapOption, Packet};

use crate::option;

#[derive(Clone, Copy)]
pub(super) struct Block {
    /// Of its first byte in the body. A multiple of `size`.
    pub(super) offset: usize,
    pub(super) size: usize,
    pub(super) more: bool,
}

impl Block {
    pub(super) const MAX_SIZE: usize = 1024;

    pub(super) fn read(message: &Packet, which: CoapOption) -> io::Result<Option<Self>> {
        let mut values = message.get_option(which).into_iter().flatten();
        let Some(value) = values.next() else { return Ok(None) };
        match option::decode(value) {
            Some(bits @ ..0x100_0000) if bits & 7 != 7 && values.next().is_none() => {
                let size = 16 << (bits & 7);
                Ok(Some(Self { offset: (bits >> 4) as usize * size, size, more: bits & 8 != 0 }))
            }
            _ => Err(broken("a Block option is malformed or repeated")),
        }
    }

    pub(super) fn write(self, message: &mut Packet, which: CoapOption) -> io::Result<()> {
        let Ok(number @ ..0x10_0000) = u32::try_from(self.number()) else {
            return Err(io::Error::new(
                io::ErrorKind::FileTooLarge,
                "the body has too many blocks",
            ));
        };
        let bits = number << 4 | u32::from(self.more) << 3 | (self.size / 16).ilog2();
        message.set_option(which, [option::encode(bits).as_bytes().into()].into());
        Ok(())
    }

    pub(super) const fn number(self) -> usize {
        self.offset / self.size
    }

    /// Where the next block starts.
    pub(super) const fn end(self) -> usize {
        self.offset + self.size
    }
}

/// An answer that does not fit the transfer.
pub(super) fn broken(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}
