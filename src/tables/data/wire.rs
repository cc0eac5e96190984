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

    /// Whether it is that of `/`, which has no option.
    #[inline(always)]
    pub(crate) const fn is_root(self) -> bool {
        matches!(self, Self::Encoded([]))
    }

    /// Writes the options at `at`. `delta`, the first one's, takes no extension.
    #[inline(always)]
    pub(crate) fn write(self, buf: &mut [u8], mut at: usize, delta: u8) {
        put(buf, at, self.bytes());
        let mut delta = delta << 4;
        match self {
            Self::Text { mut steps, .. } => {
                while let (step @ 1.., Some(header)) = (steps as u8 & 15, buf.get_mut(at)) {
                    *header = delta | (step - 1);
                    (at, steps, delta) = (at + usize::from(step), steps >> 4, 0);
                }
            }
            Self::Encoded([header, ..]) => put(buf, at, &[delta | header]),
            Self::Encoded([]) => {}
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
