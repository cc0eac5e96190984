//! For [`coap_message`] 0.3.

mod options;
mod splice;
mod view;
mod write;

pub use options::{MessageOptions, OptionValue, options};
pub use splice::{ExpandedOption, ExpandedOptions};
pub use view::Expanded;
#[cfg(feature = "coap-handler")]
pub(super) use view::View;
pub use write::write_options;
