//! The most that expansion adds to a message.

use super::Framing;
use crate::syntax::{header::extension_len, option};
use crate::tables::Table;

/// The most bytes that expansion by `table` adds to a message: enough room behind it for
/// [`expand`](super::expand), or before it for [`expand_with_headroom`](super::expand_with_headroom).
///
/// For the whole registry, pass `table![Registry]`.
///
/// ```
/// use coap_path_abbrev::rewrite::{Framing, max_growth};
/// use coap_path_abbrev::table;
///
/// const HEADROOM: usize = max_growth(Framing::OscorePlaintext, table!["/.well-known/edhoc"]);
/// let buf = [0; HEADROOM + 64];
/// ```
#[must_use]
pub const fn max_growth(framing: Framing, table: Table) -> usize {
    let (mut rows, mut most) = (table.rows(), 0);
    while let [row, rest @ ..] = rows {
        let wire_form = table.wire_form(*row);
        // The length of the shortest Proxy-Uri takes no extension, and with the path it may.
        let in_proxy_uri = row.path().len() + extension_len(row.path().len() + 12);
        let added = if wire_form.len() > in_proxy_uri { wire_form.len() } else { in_proxy_uri };
        // The option's header goes too, but the next one's delta may take that byte.
        let removed = option::encode(row.value()).as_bytes().len();
        if added > most + removed {
            most = added - removed;
        }
        rows = rest;
    }
    // The length at the start of a TCP message takes up to four more bytes.
    if matches!(framing, Framing::Tcp) { most + 4 } else { most }
}
