//! The `Status` column.

/// A row's standing with IANA. Where two notes disagree, the later variant counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// IANA lists it.
    Registered,
    /// A draft asks for it, or IANA lists it as temporary.
    Provisional,
    /// IANA deprecated or dropped it.
    Deprecated,
}

impl Status {
    /// The word in the `Status` column.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Registered => "registered",
            Self::Provisional => "provisional",
            Self::Deprecated => "deprecated",
        }
    }
}
