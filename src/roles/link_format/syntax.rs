//! The character classes of RFC 6690, section 2, for parser and writer alike.

pub(super) const SPACE: u8 = 1;
/// What may stand between `<` and `>`. Whether that is a valid URI is for its user to find out.
pub(super) const TARGET: u8 = 2;
/// `parmname`, and the `attr-char` of RFC 8187
pub(super) const NAME: u8 = 4;
/// `ptoken`
pub(super) const TOKEN: u8 = 8;
/// What stands for itself in a quoted string.
pub(super) const QUOTED: u8 = 16;
pub(super) const COMMA: u8 = 32;

const CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut index = 0;
    while index < classes.len() {
        classes[index] = match index as u8 {
            b' ' | b'\t' | b'\r' | b'\n' => SPACE | QUOTED,
            b'\0'..=b'\x1f' | b'\x7f' => QUOTED,
            b'"' | b'\\' => 0,
            b'<' | b'>' => TOKEN | QUOTED,
            b',' => COMMA | TARGET | QUOTED,
            b';' | 0x80.. => TARGET | QUOTED,
            b'%' | b'\''..=b'*' | b'/' | b':' | b'=' | b'?' | b'@' | b'[' | b']' | b'{' | b'}' => {
                TARGET | TOKEN | QUOTED
            }
            _ => TARGET | NAME | TOKEN | QUOTED,
        };
        index += 1;
    }
    classes
};

/// How many bytes at the start of `bytes` are in `class`.
#[inline(always)]
pub(super) fn span(bytes: &[u8], class: u8) -> usize {
    bytes.iter().position(|&byte| CLASSES[usize::from(byte)] & class == 0).unwrap_or(bytes.len())
}
