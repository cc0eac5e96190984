//! Whether a spelled-out request has an abbreviated form, and which options stand in its way.

use crate::syntax::option::{BLOCK1, EDHOC, NO_RESPONSE, PROXY_CRI, PROXY_URI, Q_BLOCK1, URI_PATH};
use crate::syntax::{Bounded, OPTION_NUMBER};
use crate::{tables::Lookup, values::Abbrev};

/// The abbreviation that could replace the Uri-Path options among `options`.
///
/// There is none beside Proxy-Uri, Proxy-Cri or another Uri-Path-Abbrev, or without Uri-Path.
pub fn abbreviation(
    options: impl IntoIterator<Item = (u16, impl AsRef<[u8]>)>,
    table: impl Lookup,
) -> Option<Abbrev> {
    let (mut has_path, mut is_forbidden) = (false, false);
    let mut options = Bounded::new(options);
    let segments = options.by_ref().filter_map(|(number, value)| {
        has_path |= number == URI_PATH;
        is_forbidden |= forbids_abbreviation(number);
        (number == URI_PATH).then_some(value)
    });
    // A look-up that finds a row has read every option.
    let abbrev = table.abbreviate_segments(segments);
    abbrev.filter(|_| has_path && !is_forbidden && !options.is_cut_off())
}

/// Section 2.4.
pub(super) const fn forbids_abbreviation(number: u16) -> bool {
    matches!(number, OPTION_NUMBER | PROXY_URI | PROXY_CRI)
}

/// Whether a request with this option could not be sure of its fallback.
pub(crate) const fn rules_out_fallback(number: u16) -> bool {
    match number {
        // A server may refuse only the last block, and repeating that one would lose the others.
        BLOCK1 | Q_BLOCK1 => true,
        // The request carries EDHOC's message 3, which a server processes only once (RFC 9668).
        EDHOC => true,
        // The 4.02 may be suppressed, and silence may mean success (RFC 7967).
        NO_RESPONSE => true,
        _ => false,
    }
}
