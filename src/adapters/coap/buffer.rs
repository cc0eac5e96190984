//! A datagram in a vector.

extern crate std;

use std::vec::Vec;

use crate::rewrite::Error;

/// Runs an in-place rewrite on a vector, which grows as needed.
pub(super) fn in_vec(
    message: &mut Vec<u8>,
    rewrite: impl Fn(&mut [u8], usize) -> Result<usize, Error>,
) -> Result<(), Error> {
    let len = message.len();
    let mut result = rewrite(message, len);
    if let Err(Error::BufferTooSmall { needed }) = result {
        message.resize(needed, 0);
        result = rewrite(message, len);
    }
    result.map(|len| message.truncate(len))
}
