//! A message's options as pairs.

use core::{fmt, iter::Fuse};

use coap_message::{MessageOption, ReadableMessage};

use crate::server;

/// A message's options, in the form that [`server::check`], [`server::path`] and their kin take.
pub fn options<M: ReadableMessage>(message: &M) -> MessageOptions<'_, M> {
    MessageOptions { message, unread: message.options().fuse(), read: 0 }
}

/// The iterator that [`options`] returns.
pub struct MessageOptions<'m, M: ReadableMessage> {
    message: &'m M,
    unread: Fuse<M::OptionsIter<'m>>,
    read: usize,
}

impl<'m, M: ReadableMessage> Iterator for MessageOptions<'m, M> {
    type Item = (u16, OptionValue<M::MessageOption<'m>>);

    fn next(&mut self) -> Option<Self::Item> {
        let option = self.unread.next()?;
        self.read += 1;
        Some((option.number(), OptionValue(option)))
    }
}

/// A message's own iterator need not be `Clone`, so this reads up to the same place again.
impl<M: ReadableMessage> Clone for MessageOptions<'_, M> {
    fn clone(&self) -> Self {
        let mut copy = options(self.message);
        copy.by_ref().take(self.read).for_each(drop);
        copy
    }
}

impl<'m, M: ReadableMessage> server::Options<'m> for MessageOptions<'m, M> {
    type Value = OptionValue<M::MessageOption<'m>>;
    type Iter = Self;

    fn into_options(self) -> Self {
        self
    }
}

impl<M: ReadableMessage> fmt::Debug for MessageOptions<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MessageOptions").finish_non_exhaustive()
    }
}

/// The bytes of one option of a message.
#[derive(Debug, Clone)]
pub struct OptionValue<O>(O);

impl<O: MessageOption> AsRef<[u8]> for OptionValue<O> {
    fn as_ref(&self) -> &[u8] {
        self.0.value()
    }
}
