//! Where the path is in a Proxy-Uri value.

use core::ops::Range;

/// The longest Proxy-Uri (RFC 7252, section 5.10).
pub(crate) const MAX_LEN: usize = 1034;

/// The path of `scheme://authority/path?query`. `None` for anything else.
#[inline]
pub(crate) fn path_range(uri: &[u8]) -> Option<Range<usize>> {
    let (mut slashes, mut previous) = (0_usize, 0);
    let mut path = 0..0;
    for &byte in uri {
        match (byte, slashes) {
            (b'?', _) => break,
            (b'#', _) => return None,
            (b'/', 0) if previous != b':' => return None,
            (b'/', 1) if previous != b'/' => return None,
            (b'/', _) => slashes += 1,
            _ => {}
        }
        previous = byte;
        path.end += 1;
        if slashes < 3 {
            path.start = path.end;
        }
    }
    (slashes >= 2).then_some(path)
}

/// What precedes the path, the path, and what follows it.
pub(crate) fn split(uri: &[u8]) -> Option<[&[u8]; 3]> {
    let path = path_range(uri)?;
    Some([uri.get(..path.start)?, uri.get(path.clone())?, uri.get(path.end..)?])
}

/// The pieces of `uri` with `path` in place of its own.
pub(crate) fn with_path<'a>(uri: &'a [u8], path: &'a str) -> Option<[&'a [u8]; 3]> {
    split(uri).map(|[origin, _, query]| [origin, path.as_bytes(), query])
}
