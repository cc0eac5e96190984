//! The crate beside its alternatives. Each pair is checked to agree before it is timed.

#[path = "../support/hand_written.rs"]
mod hand_written;
#[path = "../support/measure.rs"]
mod measure;

mod lookups;
mod messages;
mod relations;

fn main() {
    lookups::run();
    relations::run();
    messages::run();
}
