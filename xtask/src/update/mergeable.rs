//! What merging needs of a row, in either registry.

use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, Status};

pub trait Mergeable: Bundled + Clone {
    fn status(&self) -> Status;
    fn deprecate(&mut self);
    fn reference(&mut self) -> &mut String;
}

macro_rules! mergeable {
    ($row:ty) => {
        impl Mergeable for $row {
            fn status(&self) -> Status {
                self.status
            }

            fn deprecate(&mut self) {
                self.status = Status::Deprecated;
            }

            fn reference(&mut self) -> &mut String {
                &mut self.reference
            }
        }
    };
}

mergeable!(AbbrevRow);
mergeable!(RelationRow);
