//! One abbreviation.

use core::fmt;

use super::{Decoded, Segments};

/// An option value, and the path that it stands for.
///
/// Get one from [`expand`](crate::expand), [`abbreviate`](crate::abbreviate),
/// [`abbrev!`](crate::abbrev), a [`Table`](crate::Table) or a constant. Displays as its path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Abbrev {
    value: u32,
    path: &'static str,
    pub(crate) decoded: Option<&'static Decoded>,
}

impl Abbrev {
    #[inline]
    pub(crate) const fn new(
        value: u32,
        path: &'static str,
        decoded: Option<&'static Decoded>,
    ) -> Self {
        Self { value, path, decoded }
    }

    /// The option value. [`option::encode`](crate::option::encode) gives its bytes.
    #[inline]
    #[must_use]
    pub const fn value(self) -> u32 {
        self.value
    }

    /// The path, as in a URI.
    #[inline]
    #[must_use]
    pub const fn path(self) -> &'static str {
        self.path
    }

    /// The values of the equivalent Uri-Path options.
    #[inline]
    #[must_use]
    pub const fn segments(self) -> Segments {
        Segments::new(self.path, self.decoded)
    }
}

/// Over its [`segments`](Abbrev::segments).
impl IntoIterator for Abbrev {
    type Item = &'static str;
    type IntoIter = Segments;

    fn into_iter(self) -> Segments {
        self.segments()
    }
}

impl From<Abbrev> for u32 {
    fn from(abbrev: Abbrev) -> Self {
        abbrev.value
    }
}

impl fmt::Debug for Abbrev {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Abbrev").field(&self.value).field(&self.path).finish()
    }
}

impl fmt::Display for Abbrev {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.path)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Abbrev {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Abbrev({=u32}, {=str})", self.value, self.path);
    }
}
