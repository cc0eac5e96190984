//! The form of the path that enters a request.

use super::outline::Mark;
use crate::roles::server::Expansion;
use crate::syntax::OPTION_NUMBER;
use crate::syntax::header::{Header, extension_len};
use crate::syntax::option::{Encoded, URI_PATH};
use crate::syntax::platform::{put, shift};
use crate::tables::{Lookup, WireForm};

#[derive(Clone, Copy)]
pub(super) enum Insertion {
    /// Uri-Path options, of which `/` has none.
    Path(WireForm),
    /// A Uri-Path-Abbrev option with this value.
    Abbrev(Encoded),
    /// `path` at the offset `at` in the Proxy-Uri, which is the tail's first option. It adds `len`
    /// bytes, which is one less than its own where it covers a `/`.
    InProxyUri { path: &'static str, at: usize, len: usize },
}

impl Insertion {
    #[inline(always)]
    pub(super) fn spelled_out(expansion: Expansion, table: impl Lookup) -> Self {
        let Expansion { abbrev, in_proxy_uri } = expansion;
        let Some(old) = in_proxy_uri else { return Self::Path(table.table().wire_form(abbrev)) };
        let path = abbrev.path();
        Self::InProxyUri { path, at: old.start, len: path.len() - (old.end - old.start) }
    }

    /// Where the room for it ends, if that starts at `slot`.
    #[inline(always)]
    pub(super) fn end_at(self, slot: Mark) -> Mark {
        let (len, number) = match self {
            Self::Path(path) if path.is_root() => (0, slot.number),
            Self::Path(path) => (path.len(), URI_PATH),
            Self::Abbrev(value) => {
                let header_len = 1 + extension_len((OPTION_NUMBER - slot.number).into());
                (header_len + value.as_bytes().len(), OPTION_NUMBER)
            }
            Self::InProxyUri { len, .. } => (len, slot.number),
        };
        Mark { at: slot.at + len, number }
    }

    /// By how much the value of the tail's first option grows.
    #[inline(always)]
    pub(super) const fn added_to_tail(self) -> usize {
        if let Self::InProxyUri { len, .. } = self { len } else { 0 }
    }

    /// Fills the room at `slot`. The value of the tail's first option is at `tail_value`.
    #[inline(always)]
    pub(super) fn write(self, buf: &mut [u8], slot: Mark, tail_value: usize) {
        match self {
            Self::Path(path) => path.write(buf, slot.at, (URI_PATH - slot.number) as u8),
            Self::Abbrev(value) => {
                let mut header = Header::NONE;
                header.set((OPTION_NUMBER - slot.number).into(), value.as_bytes().len());
                put(buf, slot.at, header.as_bytes());
                put(buf, slot.at + header.len(), value.as_bytes());
            }
            Self::InProxyUri { path, at, len } => {
                // The room is in front of the option, so its header and origin move up to make way.
                shift(buf, slot.at + len..tail_value + at, slot.at);
                put(buf, tail_value + at - len, path.as_bytes());
            }
        }
    }
}
