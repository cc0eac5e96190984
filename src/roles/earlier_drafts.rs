//! The option as earlier drafts defined it, for reading old captures and talking to prototypes.
//!
//! Nothing on the wire tells the revisions apart, so you must know which one you have. For example,
//! the value byte `00` means `/.well-known/rd` in draft-amsuess-core-shopinc-00, and
//! `/.well-known/core` in draft-ietf-core-uri-path-abbrev-03, which the rest of this crate follows.
//!
//! ```
//! use coap_path_abbrev::earlier_drafts::{SHOPINC_00, short_uri_path};
//!
//! let segments = short_uri_path([(13, &[0][..])], SHOPINC_00)?.unwrap();
//! assert!(segments.eq([&b".well-known"[..], b"rd"]));
//! # Ok::<(), coap_path_abbrev::earlier_drafts::Error>(())
//! ```

use core::fmt;

use crate::syntax::{Bounded, option::URI_PATH, percent, proxy_uri};
use crate::{path, values::Path};

/// Old captures have this number, whichever one IANA assigns.
const SHORT_URI_PATH: u16 = 13;

/// The two rows of shopinc-00.
pub const SHOPINC_00: &[Row<'static>] = &[
    Row::new(&[], path!("/.well-known/core"), Repeat::Never),
    Row::new(&[0], path!("/.well-known/rd"), Repeat::Never),
];

/// A row of a Short-Uri-Path registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Row<'a> {
    value: &'a [u8],
    path: Path,
    repeat: Repeat<'a>,
}

impl<'a> Row<'a> {
    /// `value` is opaque, so leading zeros count.
    #[must_use]
    pub const fn new(value: &'a [u8], path: Path, repeat: Repeat<'a>) -> Self {
        Self { value, path, repeat }
    }
}

/// What further Short-Uri-Path options mean after a row's value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Repeat<'a> {
    /// None may follow.
    Never,
    /// Each is one more segment.
    AsUriPath,
    /// One may follow, and its path in this table is appended.
    Once(&'a [(&'a [u8], Path)]),
}

/// Why a request cannot be processed. Answer with 4.02.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// No row has the value.
    UnknownValue,
    /// The option occurs more often than its row allows.
    Repeated,
    /// The request has Uri-Path too.
    WithUriPath,
    /// The Proxy-Uri is no absolute URI with a host.
    InvalidProxyUri,
    /// As [`Refusal::Unreadable`](crate::server::Refusal::Unreadable).
    Unreadable,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownValue => "Short-Uri-Path has an unknown value",
            Self::Repeated => "Short-Uri-Path is repeated too often",
            Self::WithUriPath => "Short-Uri-Path stands beside Uri-Path",
            Self::InvalidProxyUri => "the Proxy-Uri is malformed",
            Self::Unreadable => "the stack cannot read the options",
        })
    }
}

impl core::error::Error for Error {}

/// The segments that a request's Short-Uri-Path options stand for, or `None` if it has none.
pub fn short_uri_path<'a, I>(
    options: I,
    rows: &[Row<'_>],
) -> Result<Option<impl Iterator<Item = &'a [u8]> + Clone + use<'a, I>>, Error>
where
    I: IntoIterator<Item = (u16, &'a [u8]), IntoIter: Clone>,
{
    let mut options = Bounded::new(options);
    let mut all = options.clone();
    all.by_ref().for_each(drop);
    if all.is_cut_off() {
        return Err(Error::Unreadable);
    }
    let mut values = options.clone().filter(|o| o.0 == SHORT_URI_PATH).map(|(_, value)| value);
    let Some(first) = values.next() else { return Ok(None) };
    if options.any(|(number, _)| number == URI_PATH) {
        return Err(Error::WithUriPath);
    }
    let row = rows.iter().find(|row| row.value == first).ok_or(Error::UnknownValue)?;

    let mut appended = path!("/");
    if let Repeat::Once(table) = row.repeat {
        if let Some(second) = values.next() {
            appended = table.iter().find(|row| row.0 == second).ok_or(Error::UnknownValue)?.1;
        }
    }
    if row.repeat != Repeat::AsUriPath && values.next().is_some() {
        return Err(Error::Repeated);
    }
    let registered = row.path.segments().chain(appended.segments());
    Ok(Some(registered.map(|segment| -> &'a [u8] { segment.as_bytes() }).chain(values)))
}

/// `uri` with `segments` appended to its own path, as shopinc-00 and -02 ask for a Proxy-Uri.
pub fn append_to_proxy_uri(
    uri: &str,
    segments: impl IntoIterator<Item = impl AsRef<[u8]>, IntoIter: Clone>,
) -> Result<impl fmt::Display, Error> {
    let path = proxy_uri::path_range(uri.as_bytes()).ok_or(Error::InvalidProxyUri)?;
    // `/` has no segment, but `/a/` ends in an empty one.
    let end = if path.len() == 1 { path.start } else { path.end };
    let (head, query) = uri.get(..end).zip(uri.get(path.end..)).ok_or(Error::InvalidProxyUri)?;
    Ok(Appended { head, segments: segments.into_iter(), query })
}

struct Appended<'a, I> {
    head: &'a str,
    segments: I,
    query: &'a str,
}

impl<I: Iterator<Item: AsRef<[u8]>> + Clone> fmt::Display for Appended<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.head)?;
        for segment in self.segments.clone() {
            f.write_str("/")?;
            percent::encode(f, segment.as_ref().iter().copied(), percent::IN_SEGMENT)?;
        }
        f.write_str(self.query)
    }
}
