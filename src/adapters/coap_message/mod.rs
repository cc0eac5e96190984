//! For [`coap_message`] 0.3.

mod view;
mod write;

#[cfg(feature = "coap-handler")]
pub(super) use view::View;
pub use view::{Expanded, ExpandedOption, ExpandedOptions};
pub use write::write_options;

use coap_message::{MessageOption, ReadableMessage};

/// A message's options, in the form that [`server::check`](crate::server::check) and its kin take.
pub fn options<M: ReadableMessage>(message: &M) -> impl Iterator<Item = (u16, impl AsRef<[u8]>)> {
    struct Bytes<O>(O);
    impl<O: MessageOption> AsRef<[u8]> for Bytes<O> {
        fn as_ref(&self) -> &[u8] {
            self.0.value()
        }
    }
    message.options().map(|option| (option.number(), Bytes(option)))
}
