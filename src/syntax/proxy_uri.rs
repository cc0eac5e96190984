//! Where the path is in a Proxy-Uri value.

use core::ops::Range;

/// The longest Proxy-Uri (RFC 7252, section 5.10).
pub(crate) const MAX_LEN: usize = 1034;

/// The path of `scheme://authority/path?query`. `None` for anything else.
pub(crate) fn path_range(uri: &[u8]) -> Option<Range<usize>> {
    // How many of the marks in `:///` have passed. The last one starts the path.
    let mut marks = 0_usize;
    let mut path = 0..0;
    for &byte in uri {
        let next_mark = if marks == 0 { b':' } else { b'/' };
        if byte == b'?' {
            break;
        } else if byte == next_mark {
            marks += 1;
        } else if byte == b'#' || byte == b'/' || matches!(marks, 1 | 2) {
            return None;
        }
        path.end += 1;
        path.start += usize::from(marks < 4);
    }
    (marks >= 3).then_some(path)
}

/// What precedes the path, the path, and what follows it.
pub(crate) fn split(uri: &[u8]) -> Option<[&[u8]; 3]> {
    let path = path_range(uri)?;
    Some([uri.get(..path.start)?, uri.get(path.clone())?, uri.get(path.end..)?])
}

/// The places of a path's segments. It borrows nothing, so it can be kept beside the URI.
#[derive(Clone)]
pub(crate) struct Parts {
    /// From the mark before the next part.
    rest: Range<usize>,
    separator: u8,
}

impl Parts {
    pub(crate) fn of_path(uri: &[u8]) -> Self {
        // `/` has no segment, not an empty one.
        let path = path_range(uri).filter(|path| path.end - path.start > 1);
        Self { rest: path.unwrap_or_default(), separator: b'/' }
    }

    pub(crate) fn next_in(&mut self, uri: &[u8]) -> Option<Range<usize>> {
        let start = self.rest.start + 1;
        let rest = uri.get(start..self.rest.end)?;
        let len = rest.iter().position(|&byte| byte == self.separator).unwrap_or(rest.len());
        self.rest.start = start + len;
        Some(start..start + len)
    }
}
