//! Writing into a byte buffer without a way to panic.

/// Writes as far as its buffer reaches, and counts on.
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
        self.at += 1;
    }

    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline)]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        if cfg!(small_code) {
            return bytes.iter().for_each(|&byte| self.byte(byte));
        }
        if let Some(slots) = self.buf.get_mut(self.at..).and_then(|b| b.get_mut(..bytes.len())) {
            slots.copy_from_slice(bytes);
        }
        self.at += bytes.len();
    }

    /// Writes `count` of the buffer's own bytes, which may overlap their new place.
    #[inline(always)]
    pub(crate) fn copy(&mut self, from: usize, count: usize) {
        let (buf, to) = (&mut *self.buf, self.at);
        self.at += count;
        if cfg!(any(small_code, target_os = "none")) {
            // `copy_within` links `memmove`, which is large, and a panic unless it is inlined.
            for step in 0..count {
                let offset = if to < from { step } else { count - 1 - step };
                let byte = buf.get(from + offset).copied();
                if let (Some(byte), Some(slot)) = (byte, buf.get_mut(to + offset)) {
                    *slot = byte;
                }
            }
        } else if buf.get(from..from + count).is_some() && to <= buf.len() - count {
            buf.copy_within(from..from + count, to);
        }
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
