//! The encodings that spreadsheets save. `encoding_rs` has them, but is slow to build.

/// Where Windows-1252 departs from Latin-1: bytes 0x80 to 0x9f. The five unused ones stay controls.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16Be,
    Utf16Le,
    Windows1252,
}

impl Encoding {
    pub(super) fn detect(bytes: &[u8]) -> Self {
        // The header of a file in UTF-16 has more. Fewer are damage in some other encoding.
        let has_many_zeros = || bytes.iter().filter(|&&byte| byte == 0).nth(8).is_some();
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Self::Utf8,
            [0xfe, 0xff, ..] => Self::Utf16Be,
            [0xff, 0xfe, ..] => Self::Utf16Le,
            [0, ..] if has_many_zeros() => Self::Utf16Be,
            [_, 0, ..] if has_many_zeros() => Self::Utf16Le,
            _ if std::str::from_utf8(bytes).is_ok() => Self::Utf8,
            _ => Self::Windows1252,
        }
    }

    /// The text up to the first fault, with any byte-order mark, and whether that is all.
    pub(super) fn decode(self, bytes: &[u8]) -> (String, bool) {
        match self {
            Self::Utf8 => {
                let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                (text.to_owned(), text.len() == bytes.len())
            }
            Self::Utf16Be => utf16(bytes, u16::from_be_bytes),
            Self::Utf16Le => utf16(bytes, u16::from_le_bytes),
            Self::Windows1252 => (bytes.iter().copied().map(windows_1252).collect(), true),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Be => "UTF-16BE",
            Self::Utf16Le => "UTF-16LE",
            Self::Windows1252 => "windows-1252",
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    let is_all = text.encode_utf16().count() * 2 == bytes.len();
    (text, is_all)
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => byte.into(),
    }
}
