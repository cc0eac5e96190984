//! A request as it would be spelled out.

use core::{fmt, iter::Fuse, iter::Peekable};

use coap_message::{MessageOption, ReadableMessage, WithSortedOptions};

use crate::option::{PROXY_URI, URI_PATH};
use crate::server::{self, Refusal};
use crate::{Abbrev, Lookup, OPTION_NUMBER, Segments};

const PROXY_URI_CAPACITY: usize = 256;

/// A view of a request, with its Uri-Path-Abbrev shown as Uri-Path or within its Proxy-Uri.
///
/// It allocates nothing, and has room for a Proxy-Uri of 256 bytes once expanded.
#[derive(Debug)]
pub struct Expanded<'m, M> {
    view: View<'m, M>,
    proxy_uri: Option<([u8; PROXY_URI_CAPACITY], usize)>,
}

impl<'m, M: ReadableMessage> Expanded<'m, M> {
    /// The view of `message`, or a refusal, which renders as its 4.02 response.
    pub fn new(message: &'m M, table: impl Lookup) -> Result<Self, Refusal> {
        let mut expanded = Self { view: View::new(message, table)?, proxy_uri: None };
        if expanded.view.expands_into_proxy_uri() {
            let (buf, len) = expanded.proxy_uri.insert(([0; PROXY_URI_CAPACITY], 0));
            *len = expanded.view.write_proxy_uri(buf)?.len();
        }
        Ok(expanded)
    }
}

/// [`Expanded`] without its buffer, which the usual request does not need.
#[derive(Debug)]
pub(crate) struct View<'m, M> {
    message: &'m M,
    abbrev: Option<Abbrev>,
    proxy_uri: Option<&'m [u8]>,
}

impl<'m, M: ReadableMessage> View<'m, M> {
    /// Shows `message` spelled out to `read`. Only a Proxy-Uri puts a buffer on the stack.
    #[cfg(feature = "coap-handler")]
    pub(crate) fn with<R>(
        message: &'m M,
        table: impl Lookup,
        read: impl FnOnce(&View<'_, M>) -> R,
    ) -> Result<R, Refusal> {
        let view = Self::new(message, table)?;
        if view.expands_into_proxy_uri() { view.with_proxy_uri(read) } else { Ok(read(&view)) }
    }

    #[cfg(feature = "coap-handler")]
    #[inline(never)]
    fn with_proxy_uri<R>(&self, read: impl FnOnce(&View<'_, M>) -> R) -> Result<R, Refusal> {
        let mut buf = [0; PROXY_URI_CAPACITY];
        Ok(read(&View { proxy_uri: Some(self.write_proxy_uri(&mut buf)?), ..*self }))
    }

    pub(crate) fn new(message: &'m M, table: impl Lookup) -> Result<Self, Refusal> {
        let abbrev = match server::check(super::options(message), table) {
            // Whatever the code, a reader would not get to the end of such options.
            Err(Refusal::Unreadable) => return Err(Refusal::Unreadable),
            checked if server::is_request(message.code().into()) => checked?,
            _ => None,
        };
        Ok(Self { message, abbrev, proxy_uri: None })
    }

    fn expands_into_proxy_uri(&self) -> bool {
        self.abbrev.is_some() && self.message.options().any(|option| option.number() == PROXY_URI)
    }

    fn write_proxy_uri<'b>(&self, buf: &'b mut [u8]) -> Result<&'b [u8], Refusal> {
        let uri = self.message.options().find(|option| option.number() == PROXY_URI);
        let pieces = uri.as_ref().zip(self.abbrev);
        let pieces = pieces.and_then(|(uri, abbrev)| server::expand_proxy_uri(uri.value(), abbrev));
        let mut bytes = pieces.into_iter().flatten().flatten();
        let len = buf.iter_mut().zip(&mut bytes).map(|(slot, byte)| *slot = *byte).count();
        buf.get(..len).filter(|_| bytes.next().is_none()).ok_or(Refusal::ProxyUriTooLong)
    }

    fn options_with<'a>(
        &'a self,
        proxy_uri: Option<&'a [u8]>,
    ) -> ExpandedOptions<'a, M::OptionsIter<'a>> {
        ExpandedOptions {
            // Asked again after its last option, liboscore shows more.
            options: self.message.options().fuse().peekable(),
            hides_option: self.abbrev.is_some(),
            segments: self.abbrev.filter(|_| proxy_uri.is_none()).map(Abbrev::segments),
            proxy_uri,
        }
    }
}

macro_rules! readable {
    ($name:ident, |$this:ident| $view:expr, $proxy_uri:expr) => {
        impl<M: ReadableMessage> ReadableMessage for $name<'_, M> {
            type Code = M::Code;
            type MessageOption<'a>
                = ExpandedOption<'a, M::MessageOption<'a>>
            where
                Self: 'a;
            type OptionsIter<'a>
                = ExpandedOptions<'a, M::OptionsIter<'a>>
            where
                Self: 'a;

            fn code(&$this) -> Self::Code {
                $view.message.code()
            }

            fn payload(&$this) -> &[u8] {
                $view.message.payload()
            }

            fn options(&$this) -> Self::OptionsIter<'_> {
                $view.options_with($proxy_uri)
            }
        }

        impl<M: WithSortedOptions> WithSortedOptions for $name<'_, M> {}
    };
}

readable!(View, |self| self, self.proxy_uri);
readable!(
    Expanded,
    |self| self.view,
    self.proxy_uri.as_ref().and_then(|(buf, len)| buf.get(..*len))
);

/// The options of an [`Expanded`] request.
pub struct ExpandedOptions<'a, I: Iterator> {
    options: Peekable<Fuse<I>>,
    hides_option: bool,
    segments: Option<Segments>,
    proxy_uri: Option<&'a [u8]>,
}

impl<'a, I: Iterator<Item: MessageOption>> Iterator for ExpandedOptions<'a, I> {
    type Item = ExpandedOption<'a, I::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.options.peek().is_none_or(|option| option.number() > URI_PATH) {
            if let Some(segment) = self.segments.as_mut().and_then(Iterator::next) {
                return Some(ExpandedOption::added(URI_PATH, segment.as_bytes()));
            }
        }
        let option = self.options.find(|o| !(self.hides_option && o.number() == OPTION_NUMBER))?;
        Some(match self.proxy_uri {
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

/// One option of an [`Expanded`] request.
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
