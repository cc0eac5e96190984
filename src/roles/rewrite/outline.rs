//! Reads the options once, and notes where those that can carry the path stand.

use crate::syntax::header::Reader;
use crate::syntax::option::{PROXY_URI, URI_PATH};
use crate::syntax::{Malformed, OPTION_NUMBER};

const _: () = assert!(
    URI_PATH < OPTION_NUMBER && OPTION_NUMBER < PROXY_URI,
    "OPTION_NUMBER must be from 12 to 34: the rewriter expects it between Uri-Path and Proxy-Uri"
);

/// A place between two options.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) at: usize,
    /// The number of the option before it, or 0.
    pub(super) number: u16,
}

/// The options of one number, or the place where they would go.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: Mark,
    pub(super) end: Mark,
}

pub(super) struct Outline {
    pub(super) path: Span,
    pub(super) abbrev: Span,
    pub(super) before_proxy_uri: Mark,
}

impl Outline {
    /// Of a request with no options, whose body starts at `at`.
    #[inline(always)]
    pub(super) const fn new(at: usize) -> Self {
        let span = Span { start: Mark { at, number: 0 }, end: Mark { at, number: 0 } };
        Self { path: span, abbrev: span, before_proxy_uri: span.start }
    }

    /// Checks the options in `body`, notes their places, and shows each to `visit`.
    ///
    /// A function of its own keeps the loop in registers.
    #[inline(never)]
    pub(super) fn read<'a>(
        &mut self,
        body: &'a [u8],
        mut visit: impl FnMut(u16, &'a [u8]),
    ) -> Result<(), Malformed> {
        let (mut options, end) = (Reader::new(body, 0), self.path.start.at + body.len());
        while let Some((number, value)) = options.read()? {
            visit(number, value);
            let behind = Mark { at: end - options.rest.len(), number };
            self.path.note(URI_PATH, behind);
            self.abbrev.note(OPTION_NUMBER, behind);
            if number < PROXY_URI {
                self.before_proxy_uri = behind;
            }
        }
        Ok(())
    }
}

impl Span {
    /// Takes note of the option before `mark`, in the span of the options `number`.
    #[inline(always)]
    fn note(&mut self, number: u16, mark: Mark) {
        if mark.number < number {
            self.start = mark;
        }
        if mark.number <= number {
            self.end = mark;
        }
    }
}
