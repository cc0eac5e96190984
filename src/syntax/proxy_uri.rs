//! Where the path is in a Proxy-Uri value.

use core::ops::Range;

pub(crate) use super::absolute_uri::path_range;

/// What precedes the path, the path, and what follows it.
pub(crate) fn split(uri: &[u8]) -> Option<[&[u8]; 3]> {
    let path = path_range(uri)?;
    Some([uri.get(..path.start)?, uri.get(path.clone())?, uri.get(path.end..)?])
}

/// The places of a path's segments. It borrows nothing, so it can be kept beside the URI.
#[derive(Clone)]
pub(crate) struct Parts {
    /// From the `/` before the next segment.
    rest: Range<usize>,
}

impl Parts {
    pub(crate) fn of_path(uri: &[u8]) -> Self {
        // `/` has no segment, not an empty one.
        let Some([origin, path @ [_, _, ..], _]) = split(uri) else { return Self { rest: 0..0 } };
        Self { rest: origin.len()..origin.len() + path.len() }
    }

    pub(crate) fn next_in(&mut self, uri: &[u8]) -> Option<Range<usize>> {
        let start = self.rest.start + 1;
        let rest = uri.get(start..self.rest.end)?;
        let len = rest.iter().position(|&byte| byte == b'/').unwrap_or(rest.len());
        self.rest.start = start + len;
        Some(start..start + len)
    }
}
