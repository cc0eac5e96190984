//! What the tables hold, and the macros make.

mod abbrev;
mod path;
mod relation;
mod segments;

pub use abbrev::Abbrev;
pub use path::{Form, Path};
pub use relation::Relation;
#[cfg(feature = "coap-message")]
pub(crate) use segments::SegmentBytes;
pub use segments::{Decoded, Segments};
