//! What a user would write in place of this crate. The firmware probes share it.

macro_rules! alternatives {
    ($($value:tt => $path:tt, $segments:tt;)*) => {
        pub fn match_expand(value: u32) -> Option<&'static str> {
            match value {
                $($value => Some($path),)*
                _ => None,
            }
        }

        pub fn match_abbreviate(path: &str) -> Option<u32> {
            match path {
                $($path => Some($value),)*
                _ => None,
            }
        }

        pub fn match_segments(segments: &[&[u8]]) -> Option<u32> {
            match segments {
                $($segments => Some($value),)*
                _ => None,
            }
        }

        pub static ROWS: [(u32, &str); 12] = [$(($value, $path)),*];
        static BY_VALUE: phf::Map<u32, &str> = phf::phf_map! { $($value => $path),* };
        static BY_PATH: phf::Map<&str, u32> = phf::phf_map! { $($path => $value),* };
    };
}

alternatives! {
    0u32 => "/.well-known/core", [b".well-known", b"core"];
    1u32 => "/.well-known/rd", [b".well-known", b"rd"];
    2u32 => "/.well-known/edhoc", [b".well-known", b"edhoc"];
    301u32 => "/.well-known/est/crts", [b".well-known", b"est", b"crts"];
    302u32 => "/.well-known/est/sen", [b".well-known", b"est", b"sen"];
    303u32 => "/.well-known/est/sren", [b".well-known", b"est", b"sren"];
    304u32 => "/.well-known/est/skg", [b".well-known", b"est", b"skg"];
    305u32 => "/.well-known/est/skc", [b".well-known", b"est", b"skc"];
    306u32 => "/.well-known/est/att", [b".well-known", b"est", b"att"];
    401u32 => "/.well-known/brski/es", [b".well-known", b"brski", b"es"];
    402u32 => "/.well-known/brski/rv", [b".well-known", b"brski", b"rv"];
    403u32 => "/.well-known/brski/vs", [b".well-known", b"brski", b"vs"];
}

/// What the benchmarks look up beside the rows.
pub const MISSING_VALUES: [u32; 6] = [3, 128, 300, 307, 404, 1234];
pub const MISSING_PATHS: [&str; 6] = [
    "/sensors/temp",
    "/.well-known/coap",
    "/.well-known/est/skx",
    "/.well-known/brski/vr",
    "/rd",
    "/fw/slot/0/image",
];

pub fn scan_expand(value: u32) -> Option<&'static str> {
    ROWS.iter().find(|row| row.0 == value).map(|row| row.1)
}

pub fn scan_abbreviate(path: &str) -> Option<u32> {
    ROWS.iter().find(|row| row.1 == path).map(|row| row.0)
}

pub fn phf_expand(value: u32) -> Option<&'static str> {
    BY_VALUE.get(&value).copied()
}

pub fn phf_abbreviate(path: &str) -> Option<u32> {
    BY_PATH.get(path).copied()
}
