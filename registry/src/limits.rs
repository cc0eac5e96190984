//! The limits that the reader enforces and that its errors name.

/// The largest file that the reader takes, in bytes.
pub const MAX_FILE_SIZE: usize = 8 << 20;

/// How far down the header may stand.
pub(crate) const MAX_HEADER_LINE: usize = 50;
