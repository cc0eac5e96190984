//! A request's options, with its path spelled out among them.

use core::fmt;

use coap_message::MessageOption;

use crate::option::{PROXY_URI, URI_PATH};
use crate::{Abbrev, OPTION_NUMBER, SegmentBytes};

/// How the options that a reader sees differ from the message's own.
#[derive(Debug, Clone, Default)]
pub(super) struct Splice<'a> {
    hides_option: bool,
    /// How many options go before `segments`.
    path_at: usize,
    segments: SegmentBytes,
    proxy_uri: Option<&'a [u8]>,
}

impl<'a> Splice<'a> {
    pub(super) fn uri_path(abbrev: Option<Abbrev>, path_at: usize) -> Self {
        let segments = abbrev.map(|abbrev| abbrev.segments().bytes()).unwrap_or_default();
        Self { hides_option: abbrev.is_some(), path_at, segments, proxy_uri: None }
    }

    pub(super) fn proxy_uri(uri: &'a [u8]) -> Self {
        Self { hides_option: true, proxy_uri: Some(uri), ..Self::default() }
    }

    pub(super) const fn onto<I: Iterator>(self, options: I) -> ExpandedOptions<'a, I> {
        ExpandedOptions { options, splice: self }
    }

    /// The next option, if that is a segment.
    fn next_segment(&mut self) -> Option<&'static [u8]> {
        if self.path_at > 0 {
            self.path_at -= 1;
            return None;
        }
        self.segments.next()
    }
}

/// The options of an [`Expanded`](super::Expanded) request.
pub struct ExpandedOptions<'a, I: Iterator> {
    options: I,
    splice: Splice<'a>,
}

impl<'a, I: Iterator<Item: MessageOption>> Iterator for ExpandedOptions<'a, I> {
    type Item = ExpandedOption<'a, I::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(segment) = self.splice.next_segment() {
            return Some(ExpandedOption::added(URI_PATH, segment));
        }
        let Splice { hides_option, proxy_uri, .. } = self.splice;
        let option = self.options.find(|it| !(hides_option && it.number() == OPTION_NUMBER))?;
        Some(match proxy_uri {
            Some(uri) if option.number() == PROXY_URI => ExpandedOption::added(PROXY_URI, uri),
            _ => ExpandedOption::original(option),
        })
    }
}

impl<I: Iterator> fmt::Debug for ExpandedOptions<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExpandedOptions").finish_non_exhaustive()
    }
}

/// One option of an [`Expanded`](super::Expanded) request.
#[derive(Debug)]
pub struct ExpandedOption<'a, O>(Source<'a, O>);

#[derive(Debug)]
enum Source<'a, O> {
    Message(O),
    Expansion(u16, &'a [u8]),
}

impl<'a, O> ExpandedOption<'a, O> {
    pub(crate) const fn original(option: O) -> Self {
        Self(Source::Message(option))
    }

    pub(crate) const fn added(number: u16, value: &'a [u8]) -> Self {
        Self(Source::Expansion(number, value))
    }
}

impl<O: MessageOption> MessageOption for ExpandedOption<'_, O> {
    fn number(&self) -> u16 {
        match &self.0 {
            Source::Message(option) => option.number(),
            Source::Expansion(number, _) => *number,
        }
    }

    fn value(&self) -> &[u8] {
        match &self.0 {
            Source::Message(option) => option.value(),
            Source::Expansion(_, value) => value,
        }
    }
}
