//! One link relation type.

use core::fmt;

use crate::lookup::{Index, compare::same_words_ignoring_case, hash};

/// A link relation type from the registry. Displays as its name.
///
/// Get one from [`from_name`](Self::from_name), [`rel!`](crate::rel) or a constant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Relation(&'static str);

impl Relation {
    /// Every row of the registry, by name.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        NAMES.iter().copied().map(Self)
    }

    /// The relation with this name, in any ASCII case.
    ///
    /// ```
    /// # use coap_path_abbrev::Relation;
    /// assert_eq!(Relation::from_name("Has-Proxy"), Some(Relation::HAS_PROXY));
    /// ```
    #[inline]
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        let key = hash::Key::new(name.as_bytes());
        let position = BY_NAME.candidate(key.hash(hash::IGNORE_CASE, BY_NAME.seed));
        let known = NAMES.get(position)?;
        same_words_ignoring_case(known.as_bytes(), &key).then_some(Self(known))
    }

    /// The name, in lower case.
    #[inline]
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.0
    }
}

include!(concat!(env!("OUT_DIR"), "/relations.rs"));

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
