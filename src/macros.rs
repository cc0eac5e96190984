//! The macros. Each hands `$crate` to its procedural half, so that a renamed dependency works.

/// A constant [`Path`](crate::Path): the literal's decoded segments and, if the registry has one,
/// its abbreviation. An invalid path is a compile error.
///
/// ```
/// use coap_path_abbrev::{Path, path};
///
/// const EDHOC: Path = path!("/.well-known/edhoc");
/// assert_eq!(EDHOC.abbrev().unwrap().value(), 2);
///
/// const FILE: Path = path!("/files/a%2Fb");
/// assert!(FILE.segments().eq(["files", "a/b"]));
/// assert_eq!(FILE.abbrev(), None);
/// ```
#[macro_export]
macro_rules! path {
    ($($literal:tt)*) => { $crate::__private::path!($crate $($literal)*) };
}

/// The constant [`Abbrev`](crate::Abbrev) for a path. One that the registry lacks is a compile
/// error.
///
/// ```
/// use coap_path_abbrev::{Abbrev, abbrev};
///
/// assert_eq!(abbrev!("/.well-known/est/crts"), Abbrev::EST_CRTS);
/// ```
#[macro_export]
macro_rules! abbrev {
    ($($literal:tt)*) => { $crate::__private::abbrev!($crate $($literal)*) };
}

/// The constant [`Relation`](crate::Relation) for a name. One that the registry lacks is a compile
/// error.
///
/// ```
/// use coap_path_abbrev::{Relation, rel};
///
/// assert_eq!(rel!("has-proxy"), Relation::HAS_PROXY);
/// ```
#[macro_export]
macro_rules! rel {
    ($($literal:tt)*) => { $crate::__private::rel!($crate $($literal)*) };
}

/// A constant [`Table`](crate::Table) of paths from the registry, and of your own
/// `value => path` rows.
///
/// Your rows are checked like the registry's, and may take neither a value nor a path from it.
/// The draft sets no values aside for experiments, so choose ones far from the registered ones:
/// a later release that registers the same value or path for something else stops the build.
///
/// ```
/// use coap_path_abbrev::{Path, Table, path, table};
///
/// const KNOWN: Table = table!["/.well-known/core", 20_000 => "/sensors/temp"];
/// assert_eq!(KNOWN.expand(20_000).unwrap().path(), "/sensors/temp");
/// assert_eq!(KNOWN.expand(2), None);
///
/// const TEMP: Path = path!("/sensors/temp").in_table(KNOWN);
/// assert_eq!(TEMP.abbrev().unwrap().value(), 20_000);
/// ```
#[macro_export]
macro_rules! table {
    ($($rows:tt)*) => { $crate::__private::table!($crate $($rows)*) };
}

/// What the macros expand to. Not part of the API.
#[doc(hidden)]
pub mod private {
    pub use coap_path_abbrev_macros::{abbrev, path, rel, table};

    pub mod data {
        pub use crate::tables::data::*;
    }
}
