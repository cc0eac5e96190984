//! What the tables hold, and the macros make.

mod abbrev;
mod path;
mod relation;
mod segments;

pub use abbrev::Abbrev;
pub use path::{Form, Path};
pub use relation::Relation;
pub use segments::{Decoded, Segments};
