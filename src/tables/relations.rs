//! Look-up in the registry of link relation types.

use super::data::{hash::IGNORE_CASE, *};
use crate::{syntax::platform::same, values::Relation};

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
        let known = NAMES.get(BY_NAME.candidate(0, name.as_bytes(), IGNORE_CASE))?;
        // Nearly every name comes in lower case, and that is quicker to compare.
        let is_match = same(name.as_bytes(), known.as_bytes()) || known.eq_ignore_ascii_case(name);
        is_match.then_some(Self(known))
    }
}

include!(concat!(env!("OUT_DIR"), "/relations.rs"));
