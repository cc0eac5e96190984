//! Finding rows, in the registry or in a [`Table`](crate::Table).

/// The array of `$element` for each `$position` below `$len`.
macro_rules! tabulate {
    ($len:expr, $filler:expr, |$position:ident| $element:expr) => {{
        let (mut array, mut $position) = ([$filler; $len], 0);
        while $position < $len {
            array[$position] = $element;
            $position += 1;
        }
        array
    }};
}

pub(crate) mod abbrevs;
pub(crate) mod compare;
pub(crate) mod hash;
mod index;
pub(crate) mod scan;
pub(crate) mod segment_tree;

pub(crate) use index::Index;

use crate::Abbrev;

/// The abbreviations that an endpoint knows: the whole [`Registry`], or a [`Table`](crate::Table).
///
/// Every function that applies the option's rules takes one.
pub trait Lookup: Copy + Sealed {
    /// The row for an option value.
    fn expand(self, value: u32) -> Option<Abbrev>;

    /// The row for the values of a request's Uri-Path options.
    fn abbreviate_segments(
        self,
        segments: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Option<Abbrev>;
}

pub trait Sealed {
    /// The row's Uri-Path options as a message's first, if they are at hand. Not part of the API.
    #[doc(hidden)]
    #[inline]
    fn encoded_path(&self, _: Abbrev) -> Option<&'static [u8]> {
        None
    }
}

/// Every row of the Uri-Path-Abbrev registry, as a [`Lookup`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Registry;

impl Sealed for Registry {
    #[inline]
    fn encoded_path(&self, abbrev: Abbrev) -> Option<&'static [u8]> {
        abbrevs::encoded_path(abbrev.value())
    }
}

impl Lookup for Registry {
    #[inline]
    fn expand(self, value: u32) -> Option<Abbrev> {
        abbrevs::expand(value)
    }

    #[inline]
    fn abbreviate_segments(
        self,
        segments: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Option<Abbrev> {
        segment_tree::abbreviate_segments(segments)
    }
}
