//! A request as it would be spelled out.

use core::{fmt, iter::Peekable};

use coap_message::{MessageOption, ReadableMessage, WithSortedOptions};

use crate::option::{PROXY_URI, URI_PATH};
use crate::segments::SegmentBytes;
use crate::server::{self, Refusal};
use crate::{Abbrev, Lookup, OPTION_NUMBER, proxy_uri, rewrite::framing, sink::Sink};

const PROXY_URI_CAPACITY: usize = 256;

/// A view of a request, with its Uri-Path-Abbrev shown as Uri-Path or within its Proxy-Uri.
///
/// It allocates nothing, and has room for a Proxy-Uri of 256 bytes once expanded.
#[derive(Debug)]
pub struct Expanded<'m, M> {
    message: &'m M,
    abbrev: Option<Abbrev>,
    proxy_uri: Option<([u8; PROXY_URI_CAPACITY], usize)>,
}

impl<'m, M: ReadableMessage> Expanded<'m, M> {
    /// The view of `message`, or a refusal, which renders as its 4.02 response.
    pub fn new(message: &'m M, table: impl Lookup) -> Result<Self, Refusal> {
        let mut view = Self { message, abbrev: None, proxy_uri: None };
        if framing::is_request(message.code().into()) {
            view.abbrev = server::check(super::options(message), table)?;
        }
        let Some(abbrev) = view.abbrev else { return Ok(view) };
        if let Some(uri) = message.options().find(|option| option.number() == PROXY_URI) {
            let (buf, len) = view.proxy_uri.insert(([0; PROXY_URI_CAPACITY], 0));
            let mut sink = Sink { buf, at: 0 };
            let pieces = proxy_uri::with_path(uri.value(), abbrev.path());
            pieces.into_iter().flatten().for_each(|piece| sink.bytes(piece));
            *len = sink.written().ok_or(Refusal::ProxyUriTooLong)?.len();
        }
        Ok(view)
    }
}

impl<M: ReadableMessage> ReadableMessage for Expanded<'_, M> {
    type Code = M::Code;
    type MessageOption<'a>
        = ExpandedOption<'a, M::MessageOption<'a>>
    where
        Self: 'a;
    type OptionsIter<'a>
        = ExpandedOptions<'a, M::OptionsIter<'a>>
    where
        Self: 'a;

    fn code(&self) -> Self::Code {
        self.message.code()
    }

    fn payload(&self) -> &[u8] {
        self.message.payload()
    }

    fn options(&self) -> Self::OptionsIter<'_> {
        let proxy_uri = self.proxy_uri.as_ref().and_then(|(buf, len)| buf.get(..*len));
        let spelled_out = self.abbrev.filter(|_| proxy_uri.is_none());
        ExpandedOptions {
            options: self.message.options().peekable(),
            hides_option: self.abbrev.is_some(),
            segments: spelled_out.map(|abbrev| abbrev.segments().bytes()).unwrap_or_default(),
            proxy_uri,
        }
    }
}

impl<M: WithSortedOptions> WithSortedOptions for Expanded<'_, M> {}

/// The options of an [`Expanded`] request.
pub struct ExpandedOptions<'a, I: Iterator> {
    options: Peekable<I>,
    hides_option: bool,
    segments: SegmentBytes,
    proxy_uri: Option<&'a [u8]>,
}

impl<'a, I: Iterator<Item: MessageOption>> Iterator for ExpandedOptions<'a, I> {
    type Item = ExpandedOption<'a, I::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.options.peek().is_none_or(|option| option.number() > URI_PATH) {
            if let Some(segment) = self.segments.next() {
                return Some(ExpandedOption(Source::Expansion(URI_PATH, segment)));
            }
        }
        let option = self.options.find(|o| !(self.hides_option && o.number() == OPTION_NUMBER))?;
        Some(ExpandedOption(match self.proxy_uri {
            Some(uri) if option.number() == PROXY_URI => Source::Expansion(PROXY_URI, uri),
            _ => Source::Message(option),
        }))
    }
}

impl<I: Iterator> fmt::Debug for ExpandedOptions<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExpandedOptions").finish_non_exhaustive()
    }
}

/// One option of an [`Expanded`] request.
#[derive(Debug)]
pub struct ExpandedOption<'a, O>(Source<'a, O>);

#[derive(Debug)]
enum Source<'a, O> {
    Message(O),
    Expansion(u16, &'a [u8]),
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
