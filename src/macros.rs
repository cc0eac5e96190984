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

/// The segments of a constant [`Path`](crate::Path) or [`Abbrev`](crate::Abbrev), or of a literal
/// that [`path!`] checks, as the `&'static [&'static str]` that a `coap-handler` tree takes.
///
/// ```
/// use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
/// use coap_path_abbrev::{Path, path, segments};
///
/// const CRTS: Path = path!("/.well-known/est/crts"); // for the client
/// let tree = new_dispatcher().at(segments!(CRTS), SimpleRendered("…"));
/// assert_eq!(segments!("/files/a%2Fb"), ["files", "a/b"]);
/// ```
#[macro_export]
macro_rules! segments {
    ($literal:literal $(,)?) => {
        $crate::segments!($crate::path!($literal))
    };
    ($path:expr $(,)?) => {
        const {
            &$crate::__private::collect::<{ $crate::__private::count($path.segments()) }>(
                $path.segments(),
            )
        }
        .as_slice()
    };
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

    use crate::Segments;

    pub const fn count(mut segments: Segments) -> usize {
        let mut count = 0;
        while segments.next_segment().is_some() {
            count += 1;
        }
        count
    }

    pub const fn collect<const N: usize>(mut segments: Segments) -> [&'static str; N] {
        let (mut array, mut position) = ([""; N], 0);
        while let Some(segment) = segments.next_segment() {
            array[position] = segment;
            position += 1;
        }
        array
    }

    pub mod data {
        pub use crate::tables::data::*;
    }
}
