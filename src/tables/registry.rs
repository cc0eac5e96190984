//! Where each bundled abbreviation and link relation comes from, and whether IANA has registered it.
//!
//! ```
//! use coap_path_abbrev::{Relation, registry};
//!
//! let hosts = registry::relations().find(|record| record.item() == Relation::HOSTS).unwrap();
//! assert_eq!(hosts.status(), registry::Status::Registered);
//! assert_eq!(hosts.reference(), "[RFC6690]");
//! ```
//!
//! # Constant names
//!
//! Each row is a constant of [`Abbrev`] or [`Relation`]. Its name depends on that row alone.
//!
//! | Row | Constant | Rule |
//! |---|---|---|
//! | `/.well-known/est/crts` | `Abbrev::EST_CRTS` | A path of lower-case words below `/.well-known/` gives those words. |
//! | `/.well-known/est-crts` with value 5, an invented row | `Abbrev::EST_CRTS_5` | For any other path, the constant's name ends in the row's value. |
//! | `has-proxy` | `Relation::HAS_PROXY` | A relation of words joined by hyphens gives those words. |
//! | `openid2.provider` | `Relation::OPENID2_PROVIDER__DOT` | For any other relation, the constant's name ends in the names of its separators. |

use crate::values::{Abbrev, Relation};

include!(concat!(env!("OUT_DIR"), "/records.rs"));

/// A row's standing with IANA.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Status {
    /// IANA lists it.
    Registered,
    /// A draft asks for it, or IANA lists it as temporary. It may still change.
    Provisional,
    /// IANA deprecated or dropped it. It keeps working here.
    Deprecated,
}

/// An [`Abbrev`] or a [`Relation`], with what the registry says about it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Record<T> {
    item: T,
    status: Status,
    reference: &'static str,
}

impl<T: Copy> Record<T> {
    fn new((item, &(status, reference)): (T, &(Status, &'static str))) -> Self {
        Self { item, status, reference }
    }

    /// The abbreviation or relation.
    pub const fn item(&self) -> T {
        self.item
    }

    /// Its standing with IANA.
    pub const fn status(&self) -> Status {
        self.status
    }

    /// The documents behind it, as free text.
    pub const fn reference(&self) -> &'static str {
        self.reference
    }
}

/// The records of [`Abbrev::all`].
pub fn abbrevs() -> impl Iterator<Item = Record<Abbrev>> + Clone {
    Abbrev::all().zip(ABBREV_NOTES).map(Record::new)
}

/// The records of [`Relation::all`].
pub fn relations() -> impl Iterator<Item = Record<Relation>> + Clone {
    Relation::all().zip(RELATION_NOTES).map(Record::new)
}
