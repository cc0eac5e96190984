//! A proxy request, as the local request that it stands for (RFC 7252, section 5.7.2).

use core::iter::{Fuse, Peekable};

use coap_message::{MessageOption, ReadableMessage};

use crate::adapters::coap_message::ExpandedOption;
use crate::option::{PROXY_URI, URI_QUERY};
use crate::transport::{PROXY_SCHEME, PROXY_SCHEME_NUMBER, URI_HOST, URI_PORT};

/// The Uri-Path or Uri-Query option at a position in a Proxy-Uri.
type UriOptions<'a> = &'a dyn Fn(usize) -> Option<(u16, &'a [u8])>;

pub(super) struct Local<'m, M> {
    message: &'m M,
    uri: Option<UriOptions<'m>>,
}

impl<'m, M> Local<'m, M> {
    pub(super) const fn new(message: &'m M, uri: Option<UriOptions<'m>>) -> Self {
        Self { message, uri }
    }
}

impl<'m, M: ReadableMessage> ReadableMessage for Local<'m, M> {
    type Code = M::Code;
    type MessageOption<'a>
        = ExpandedOption<'m, M::MessageOption<'a>>
    where
        Self: 'a;
    type OptionsIter<'a>
        = LocalOptions<'m, M::OptionsIter<'a>>
    where
        Self: 'a;

    fn code(&self) -> Self::Code {
        self.message.code()
    }

    fn payload(&self) -> &[u8] {
        self.message.payload()
    }

    fn options(&self) -> Self::OptionsIter<'_> {
        LocalOptions { options: self.message.options().fuse().peekable(), uri: self.uri, taken: 0 }
    }
}

pub(super) struct LocalOptions<'m, I: Iterator> {
    options: Peekable<Fuse<I>>,
    uri: Option<UriOptions<'m>>,
    /// How many of the URI's options have been shown.
    taken: usize,
}

impl<'m, I: Iterator<Item: MessageOption>> Iterator for LocalOptions<'m, I> {
    type Item = ExpandedOption<'m, I::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        let is_hidden = |option: &I::Item| match option.number() {
            URI_HOST | URI_PORT | PROXY_URI | PROXY_SCHEME | PROXY_SCHEME_NUMBER => true,
            URI_QUERY => self.uri.is_some(),
            _ => false,
        };
        while self.options.next_if(is_hidden).is_some() {}

        let own = self.options.peek().map(MessageOption::number);
        match self.uri.and_then(|option_at| option_at(self.taken)) {
            Some((number, value)) if own.is_none_or(|own| number < own) => {
                self.taken += 1;
                Some(ExpandedOption::added(number, value))
            }
            _ => self.options.next().map(ExpandedOption::original),
        }
    }
}
