//! Finding rows, in the registries or in a [`Table`].

mod bundled;
pub(crate) mod data;
pub mod registry;
mod relations;
mod table;

pub(crate) use bundled::REGISTRY;
pub use bundled::{Registry, abbreviate, abbreviate_segments, expand};
pub(crate) use data::WireForm;
pub use table::Table;

use crate::values::Abbrev;

/// The abbreviations that an endpoint knows: the whole [`Registry`], or a [`Table`].
///
/// Every function that applies the option's rules takes one.
pub trait Lookup: Copy + Sealed {
    /// The row for an option value.
    #[inline]
    fn expand(self, value: u32) -> Option<Abbrev> {
        self.table().0.expand(value)
    }

    /// The row for the values of a request's Uri-Path options.
    #[inline]
    fn abbreviate_segments(
        self,
        segments: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Option<Abbrev> {
        self.table().0.abbreviate_segments(segments.into_iter())
    }
}

pub trait Sealed {
    /// Not part of the API.
    #[doc(hidden)]
    fn table(&self) -> Table;
}
