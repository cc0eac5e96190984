//! One link relation type.

use core::fmt;

/// A link relation type from the registry. Displays as its name.
///
/// Get one from [`from_name`](Self::from_name), [`rel!`](crate::rel) or a constant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Relation(pub(crate) &'static str);

impl Relation {
    /// The name, in lower case.
    #[inline]
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.0
    }
}

impl AsRef<str> for Relation {
    fn as_ref(&self) -> &str {
        self.0
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
