//! For [`coap_message`] 0.3.

mod options;
mod view;
mod write;

pub use options::{MessageOptions, OptionValue, options};
#[cfg(feature = "coap-handler")]
pub(super) use view::View;
pub use view::{Expanded, ExpandedOption, ExpandedOptions};
pub use write::write_options;
