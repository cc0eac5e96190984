//! An end for lists of options that have none.

/// How liboscore shows an option that it cannot read: as this number, again and again.
const UNREADABLE: u16 = u16::MAX;
/// The number itself is valid, so a few repeats pass.
const MAX_REPEATS: u8 = 16;

/// Options that end after [`MAX_REPEATS`] of [`UNREADABLE`]. Wrap a caller's in it before any loop.
#[derive(Clone)]
pub(crate) struct Bounded<I> {
    options: I,
    repeats: u8,
}

impl<I> Bounded<I> {
    #[inline]
    pub(crate) fn new(options: impl IntoIterator<IntoIter = I>) -> Self {
        Self { options: options.into_iter(), repeats: 0 }
    }

    /// Whether they were cut off, so that the rest of the message is unknown.
    #[inline]
    pub(crate) const fn is_cut_off(&self) -> bool {
        self.repeats == MAX_REPEATS
    }
}

impl<V, I: Iterator<Item = (u16, V)>> Iterator for Bounded<I> {
    type Item = (u16, V);

    #[inline]
    fn next(&mut self) -> Option<(u16, V)> {
        if self.is_cut_off() {
            return None;
        }
        let (number, value) = self.options.next()?;
        self.repeats += u8::from(number == UNREADABLE);
        Some((number, value))
    }
}
