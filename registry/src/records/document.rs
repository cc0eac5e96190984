//! From bytes in any likely encoding to text with `\n` line ends.

use std::{fs::File, io::Read, path::Path};

use super::encoding::Encoding;
use crate::error::{Cause, Error};
use crate::limits::MAX_FILE_SIZE;

/// A decoded file, and the name that errors give it.
#[derive(Debug)]
pub struct Document {
    name: String,
    text: String,
    guessed_code_page: bool,
    /// In IANA's files, an empty `Status` cell means registered, and not provisional.
    pub(super) is_from_iana: bool,
    pub(super) ignores_status: bool,
}

impl Document {
    /// Reads and decodes the file at `path`.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::open_as(&path.display().to_string(), path)
    }

    /// Like [`Self::open`], with another name for the file in errors.
    pub fn open_as(name: &str, path: &Path) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| file_error(name, Cause::Unreadable(error.to_string())))?;
        Self::decode(name, &bytes)
    }

    /// Decodes `bytes` as UTF-8, UTF-16 or, failing those, Windows-1252.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() > MAX_FILE_SIZE {
            return Err(file_error(name, Cause::TooLarge));
        }
        if bytes.starts_with(b"PK\x03\x04") {
            return Err(file_error(name, Cause::Archive));
        }
        let encoding = Encoding::detect(bytes);
        let (text, is_all) = encoding.decode(bytes);
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\u{1a}') // the end-of-file mark of DOS
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let guessed_code_page = encoding == Encoding::Windows1252;
        let document = Self {
            name: name.to_owned(),
            text,
            guessed_code_page,
            is_from_iana: false,
            ignores_status: false,
        };
        let (sound, cause) = match document.text.split_once('\0') {
            Some((sound, _)) => (sound, Cause::Nul),
            None if is_all => return Ok(document),
            None => (&*document.text, Cause::Encoding(encoding.name())),
        };
        Err(document.error(sound.matches('\n').count() + 1, cause))
    }

    /// Marks the file as IANA's, where a row with an empty `Status` is registered. In any other
    /// file, such a row is provisional.
    #[cfg(feature = "upkeep")]
    #[must_use]
    pub fn published_by_iana(self) -> Self {
        Self { is_from_iana: true, ..self }
    }

    /// Lets the `Status` column hold any text. Each row gets the status that it would have without
    /// that column.
    #[must_use]
    pub fn ignoring_status(self) -> Self {
        Self { ignores_status: true, ..self }
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the file was in a legacy code page, which is taken to be Windows-1252.
    ///
    /// Values, paths and names are ASCII, so a wrong guess can garble references only.
    pub fn guessed_code_page(&self) -> bool {
        self.guessed_code_page
    }

    pub(crate) fn error(&self, line: usize, cause: Cause) -> Error {
        Error { line: Some(line), ..file_error(&self.name, cause) }
    }
}

fn file_error(name: &str, cause: Cause) -> Error {
    Error { file: name.to_owned(), line: None, cause }
}
