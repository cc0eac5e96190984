//! What a user would write in place of this crate. The size probes share it.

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

        pub fn match_segments(segments: &[&str]) -> Option<u32> {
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
    0u32 => "/.well-known/core", [".well-known", "core"];
    1u32 => "/.well-known/rd", [".well-known", "rd"];
    2u32 => "/.well-known/edhoc", [".well-known", "edhoc"];
    301u32 => "/.well-known/est/crts", [".well-known", "est", "crts"];
    302u32 => "/.well-known/est/sen", [".well-known", "est", "sen"];
    303u32 => "/.well-known/est/sren", [".well-known", "est", "sren"];
    304u32 => "/.well-known/est/skg", [".well-known", "est", "skg"];
    305u32 => "/.well-known/est/skc", [".well-known", "est", "skc"];
    306u32 => "/.well-known/est/att", [".well-known", "est", "att"];
    401u32 => "/.well-known/brski/es", [".well-known", "brski", "es"];
    402u32 => "/.well-known/brski/rv", [".well-known", "brski", "rv"];
    403u32 => "/.well-known/brski/vs", [".well-known", "brski", "vs"];
}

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
