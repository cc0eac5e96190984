//! The macros. Each hands `$crate` to its procedural half, so that a renamed dependency works.

/// A constant [`Path`](crate::Path): the literal's decoded segments and, if the registry has one,
/// its abbreviation.
///
/// It checks only the syntax: a query, a bad escape or a missing first `/` is a compile error. A typo
/// such as `/.well-known/croe` is a valid path, so it compiles and has no abbreviation.
/// [`abbrev!`](crate::abbrev) catches that.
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
///
/// **A path gains an abbreviation when a later release of this crate registers it.** With
/// [`Support::Known`](crate::client::Support::Known), an older server then fails the request. To
/// prevent that, list the paths that the server knows in a [`table!`](crate::table) without
/// `Registry`:
///
/// ```
/// use coap_path_abbrev::{Path, Table, path, table};
///
/// const SERVER: Table = table!["/.well-known/edhoc"];
/// const RD: Path = path!("/.well-known/rd").in_table(SERVER);
/// assert_eq!(RD.abbrev(), None);
/// ```
///
/// For a row of your own, write `path!("/x" in TABLE)`, as [`table!`](crate::table) shows. A path
/// that the table lacks is then a compile error; with `in Self::TABLE`, only `cargo build` finds it.
/// For a generic `T::TABLE`, write `const { path!("/x").in_table(T::TABLE) }`.
///
/// It cannot stand in a pattern, but a constant made with it can:
///
/// ```
/// # use coap_path_abbrev::{Path, path};
/// const LED: Path = path!("/led");
/// assert!(matches!(path!("/%6Ced"), LED));
/// ```
///
/// Such a pattern [compares the abbreviation too](crate::Path#equality).
#[macro_export]
macro_rules! path {
    ($literal:literal in Self::$table:ident $(,)?) => {
        const {
            let _ = $crate::abbrev!($literal in Self::$table);
            $crate::path!($literal).in_table(Self::$table)
        }
    };
    ($literal:literal in $table:expr $(,)?) => {
        const {
            let _ = $crate::abbrev!($literal in $table);
            $crate::path!($literal).in_table($table)
        }
    };
    ($($literal:tt)*) => { $crate::__private::path!($crate $($literal)*) };
}

/// The segments of a constant [`Path`](crate::Path) or [`Abbrev`](crate::Abbrev), or of a literal
/// that [`path!`] parses, as the `&'static [&'static str]` that a `coap-handler` tree takes.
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
            ) as &[_]
        }
    };
}

/// The constant [`Abbrev`](crate::Abbrev) for a path, from the registry or `in` a constant
/// [`Table`](crate::Table). A path that is not there is a compile error.
///
/// ```
/// use coap_path_abbrev::{Abbrev, Table, abbrev, table};
///
/// assert_eq!(abbrev!("/.well-known/est/crts"), Abbrev::EST_CRTS);
///
/// const OURS: Table = table![9_000 => "/x"];
/// assert_eq!(abbrev!("/x" in OURS).value(), 9_000);
/// ```
///
/// With `in`, it cannot stand in a pattern:
///
/// ```compile_fail
/// # use coap_path_abbrev::{Table, abbrev, table};
/// # const OURS: Table = table![9_000 => "/x"];
/// assert!(matches!(OURS.expand(9_000), Some(abbrev!("/x" in OURS))));
/// ```
///
/// A constant made with it can, as [the manual](crate::manual::registries#routing-by-your-rows) shows.
#[macro_export]
macro_rules! abbrev {
    // No item can name `Self`.
    ($literal:literal in Self::$table:ident $(,)?) => {
        const { $crate::abbrev!(@find $literal in Self::$table) }
    };
    ($literal:literal in $table:expr $(,)?) => {{
        // An item, since `cargo check` does not evaluate a `const` block.
        const __ROW: $crate::Abbrev = $crate::abbrev!(@find $literal in $table);
        __ROW
    }};
    (@find $literal:literal in $table:expr) => {
        $crate::Table::abbreviate($table, $crate::path!($literal).as_str()).expect(
            $crate::__private::concat!(
                $crate::__private::stringify!($literal),
                " is not in the table ",
                $crate::__private::stringify!($table),
            ),
        )
    };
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

/// A constant [`Table`](crate::Table) of the registry's rows and your own.
///
/// ```
/// use coap_path_abbrev::{Path, Table, path, table};
///
/// const OURS: Table = table![Registry, csv("docs/paths.csv"), 9_000 => "/x"];
/// const TEMP: Path = path!("/sensors/temp" in OURS); // a typo does not compile
///
/// assert_eq!(TEMP.abbrev().unwrap().value(), 20_000);
/// assert_eq!(OURS.expand(2).unwrap().path(), "/.well-known/edhoc");
/// ```
///
/// Without `in OURS`, [`path!`] knows the registry alone, and your path is sent spelled out.
///
/// | Entry | Stands for |
/// |---|---|
/// | `Registry` | Every row of the registry. The word needs no import. |
/// | `"/.well-known/core"` | One of them, so that firmware links no others |
/// | `9_000 => "/x"` | A row of your own |
/// | `csv("paths.csv")` | The rows of a file, relative to your `Cargo.toml`. An edit reaches the next build. |
///
/// The file is read as the registry's is, and a fault is a compile error with its line:
///
/// ```csv
#[doc = include_str!("../docs/paths.csv")]
/// ```
///
/// A `Status` column may hold any text, because the table keeps neither that nor `Reference`. So a
/// deprecated row of yours gives no warning.
///
/// A value must lie in 0 to 127, 256 to 32,767, 65,536 to 8,388,607, or 16,777,216 to 2,147,483,647.
/// A row of yours must not give a registered value another path, or a registered path another value.
///
/// The search for a perfect hash can give up on a table with tens of thousands of rows, sooner if
/// their paths have many segments. The error then says that the table is too large.
///
/// A row takes no `#[cfg]`, and a file's name must be a plain string. [The
/// manual](crate::manual::registries) shows the way round both. It also says how to choose values,
/// when to use a `static`, and what a file may hold.
#[macro_export]
macro_rules! table {
    ($($rows:tt)*) => { $crate::__private::table!($crate $($rows)*) };
}

/// What the macros expand to. Not part of the API.
#[doc(hidden)]
pub mod private {
    pub use core::{concat, include_bytes, stringify};

    pub use coap_path_abbrev_macros::{abbrev, path, rel, table};

    use crate::Segments;

    pub const fn count(segments: Segments) -> usize {
        let (mut unread, mut count) = (segments.bytes(), 0);
        while unread.next_segment().is_some() {
            count += 1;
        }
        count
    }

    pub const fn collect<const N: usize>(segments: Segments) -> [&'static str; N] {
        let (mut unread, mut array, mut position) = (segments.bytes(), [""; N], 0);
        while let Some(bytes) = unread.next_segment() {
            // Rust 1.85 cannot slice a `str` in a `const fn`.
            let Ok(segment) = core::str::from_utf8(bytes) else { panic!("a segment is not UTF-8") };
            array[position] = segment;
            position += 1;
        }
        array
    }

    pub mod data {
        pub use crate::tables::data::*;
    }
}
