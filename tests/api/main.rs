//! The crate's behaviour through its public API.

#[path = "../support/table2.rs"]
mod table2;

mod lookup;
mod macros;
