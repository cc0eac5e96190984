//! Writing into a byte buffer without a way to panic.

use super::platform::put;

/// Writes as far as its buffer reaches, and counts on, up to `usize::MAX`.
///
/// With an empty buffer it only measures, which lets a caller check for room before it writes.
#[derive(Debug)]
pub(crate) struct Sink<'a> {
    pub(crate) buf: &'a mut [u8],
    pub(crate) at: usize,
}

impl<'a> Sink<'a> {
    #[inline]
    pub(crate) fn byte(&mut self, byte: u8) {
        if let Some(slot) = self.buf.get_mut(self.at) {
            *slot = byte;
        }
        self.at = self.at.saturating_add(1);
    }

    #[inline]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        if self.at < self.buf.len() {
            put(self.buf, self.at, bytes);
        }
        self.at = self.at.saturating_add(bytes.len());
    }

    /// What was written, if all of it fit.
    #[inline]
    pub(crate) fn written(self) -> Option<&'a [u8]> {
        self.buf.get(..self.at)
    }
}

#[cfg(feature = "transport")]
impl core::fmt::Write for Sink<'_> {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.bytes(text.as_bytes());
        Ok(())
    }
}
