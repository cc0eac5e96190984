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

        const COUNT: usize = [$($value),*].len();
        pub static ROWS: [(u32, &str); COUNT] = [$(($value, $path)),*];
        const SEGMENTS: [Segments; COUNT] = [$(&$segments),*];
        static BY_VALUE: phf::Map<u32, &str> = phf::phf_map! { $($value => $path),* };
        static BY_PATH: phf::Map<&str, u32> = phf::phf_map! { $($path => $value),* };
    };
}

coap_path_abbrev_rows::pass_rows_to!(alternatives);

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

pub type Segments = &'static [&'static [u8]];

/// Each row's path, as text and in segments.
pub fn registered_paths() -> impl Iterator<Item = (&'static str, Segments)> {
    ROWS.iter().map(|row| row.1).zip(SEGMENTS)
}

/// What the benchmarks look up beside the rows. One that gets registered drops out.
pub fn missing_values() -> impl Iterator<Item = u32> {
    let values = [3, 128, 300, 307, 404, 1234];
    values.into_iter().filter(|&value| ROWS.iter().all(|row| row.0 != value))
}

/// Like [`missing_values`].
pub fn missing_paths() -> impl Iterator<Item = (&'static str, Segments)> {
    const PATHS: [(&str, Segments); 6] = [
        ("/sensors/temp", &[b"sensors", b"temp"]),
        ("/.well-known/coap", &[b".well-known", b"coap"]),
        ("/.well-known/est/skx", &[b".well-known", b"est", b"skx"]),
        ("/.well-known/brski/vr", &[b".well-known", b"brski", b"vr"]),
        ("/rd", &[b"rd"]),
        ("/fw/slot/0/image", &[b"fw", b"slot", b"0", b"image"]),
    ];
    PATHS.into_iter().filter(|&(path, _)| ROWS.iter().all(|row| row.1 != path))
}
