//! A row's Uri-Path options, as on the wire.

use crate::syntax::platform::put;

#[derive(Clone, Copy)]
pub(crate) enum WireForm {
    /// The usual path: its text, with a header for each `/`. That spares a second copy in flash.
    ///
    /// Each nibble of `steps`, from the lowest, is the distance from one `/` to the next.
    Text { text: &'static str, steps: u32 },
    /// Any other path's options, with a first delta of 0.
    Encoded(&'static [u8]),
}

impl WireForm {
    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        self.bytes().len()
    }

    /// Writes the options at `at`. `delta`, the first one's, takes no extension.
    #[inline(always)]
    pub(crate) fn write(self, buf: &mut [u8], at: usize, delta: u8) {
        put(buf, at, self.bytes());
        let Some(options) = buf.get_mut(at..at + self.len()) else { return };
        if let Self::Text { mut steps, .. } = self {
            let mut slash = 0;
            while let Some(header) = options.get_mut(slash) {
                let step = steps as u8 & 15;
                *header = step - 1;
                (slash, steps) = (slash + usize::from(step), steps >> 4);
            }
        }
        if let [header, ..] = options {
            *header |= delta << 4;
        }
    }

    #[inline(always)]
    const fn bytes(self) -> &'static [u8] {
        match self {
            Self::Text { text, .. } => text.as_bytes(),
            Self::Encoded(bytes) => bytes,
        }
    }
}
