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
    /// `text` at the offset `at` in the Proxy-Uri, which is the tail's first option.
    InProxyUri { at: usize, text: &'static [u8] },
}

impl Insertion {
    #[inline(always)]
    pub(super) fn spelled_out(expansion: Expansion, table: impl Lookup) -> Self {
        let Expansion { abbrev, in_proxy_uri } = expansion;
        let Some(old_path) = in_proxy_uri else {
            return Self::Path(table.table().wire_form(abbrev));
        };
        // The old path is empty or `/`, so the new one continues it.
        let text = abbrev.path().as_bytes().get(old_path.end - old_path.start..);
        Self::InProxyUri { at: old_path.end, text: text.unwrap_or_default() }
    }

    /// Where the room for it ends, if that starts at `slot`.
    #[inline(always)]
    pub(super) fn end_at(self, slot: Mark) -> Mark {
        let (len, number) = match self {
            Self::Path(path) if path.len() == 0 => (0, slot.number),
            Self::Path(path) => (path.len(), URI_PATH),
            Self::Abbrev(value) => {
                let header_len = 1 + extension_len((OPTION_NUMBER - slot.number).into());
                (header_len + value.as_bytes().len(), OPTION_NUMBER)
            }
            Self::InProxyUri { text, .. } => (text.len(), slot.number),
        };
        Mark { at: slot.at + len, number }
    }

    /// By how much the value of the tail's first option grows.
    #[inline(always)]
    pub(super) const fn added_to_tail(self) -> usize {
        if let Self::InProxyUri { text, .. } = self { text.len() } else { 0 }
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
            Self::InProxyUri { at, text } => {
                // The room is in front of the option, so its header and origin move up to make way.
                shift(buf, slot.at + text.len()..tail_value + at, slot.at);
                put(buf, tail_value + at - text.len(), text);
            }
        }
    }
}
