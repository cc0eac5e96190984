//! The grammar of an absolute URI with a host (RFC 3986, section 4.3), as a state machine.
//!
//! Every firmware that expands requests links it. As two tables it takes about half the flash of a
//! parser. Of an IP literal, it checks only the characters.

use core::ops::Range;

use Kind::*;
use State::*;

/// The characters that the grammar tells apart.
#[derive(Clone, Copy)]
enum Kind {
    Digit,
    HexLetter,
    Letter,
    /// `+`, `-` and `.`, which a scheme may hold too.
    Sign,
    /// The other marks that a name may hold, and `%`.
    Mark,
    Colon,
    At,
    Slash,
    Question,
    Open,
    Close,
    Forbidden,
}

/// Where in the URI the characters so far have led. It may end from `Host` on.
#[derive(Clone, Copy)]
enum State {
    Invalid,
    Start,
    Scheme,
    AfterColon,
    AfterSlash,
    BeforeHost,
    /// What looked like a host and a port, but can only come before an `@`.
    Password,
    Literal,
    Host,
    AfterLiteral,
    Port,
    Path,
    Query,
}

const fn kind(byte: u8) -> Kind {
    match byte {
        b'0'..=b'9' => Digit,
        b'a'..=b'f' | b'A'..=b'F' => HexLetter,
        b'g'..=b'z' | b'G'..=b'Z' => Letter,
        b'+' | b'-' | b'.' => Sign,
        b'_' | b'~' | b'!' | b'$'..=b'*' | b',' | b';' | b'=' => Mark,
        b':' => Colon,
        b'@' => At,
        b'/' => Slash,
        b'?' => Question,
        b'[' => Open,
        b']' => Close,
        _ => Forbidden,
    }
}

const fn step(state: State, kind: Kind) -> State {
    let is_name = matches!(kind, Digit | HexLetter | Letter | Sign | Mark);
    match (state, kind) {
        (Start, HexLetter | Letter) | (Scheme, Digit | HexLetter | Letter | Sign) => Scheme,
        (Scheme, Colon) => AfterColon,
        (AfterColon, Slash) => AfterSlash,
        (AfterSlash, Slash) | (BeforeHost | Host | Port | Password, At) => BeforeHost,
        (BeforeHost | Host, _) if is_name => Host,
        (BeforeHost, Open) | (Literal, Digit | HexLetter | Sign | Colon) => Literal,
        (Literal, Close) => AfterLiteral,
        (Host | AfterLiteral, Colon) | (Port, Digit) => Port,
        (BeforeHost | Port | Password, _) if is_name || matches!(kind, Colon) => Password,
        (Host | AfterLiteral | Port, Slash) => Path,
        (Host | AfterLiteral | Port | Path, Question) => Query,
        (Path | Query, Open | Close) => Invalid,
        (Path | Query, _) => state,
        _ => Invalid,
    }
}

/// Two small numbers in each byte.
macro_rules! nibbles {
    ($len:expr, |$at:ident| $number:expr) => {{
        let (mut bytes, mut $at) = ([0; usize::div_ceil($len, 2)], 0);
        while $at < $len {
            bytes[$at / 2] |= ($number as u8) << ($at % 2 * 4);
            $at += 1;
        }
        bytes
    }};
}

const ALL_KINDS: [Kind; Forbidden as usize] =
    [Digit, HexLetter, Letter, Sign, Mark, Colon, At, Slash, Question, Open, Close];
const ALL_STATES: [State; Query as usize + 1] = [
    Invalid,
    Start,
    Scheme,
    AfterColon,
    AfterSlash,
    BeforeHost,
    Password,
    Literal,
    Host,
    AfterLiteral,
    Port,
    Path,
    Query,
];
const KINDS: &[u8] = &nibbles!(94, |at| kind(b'!' + at as u8));
const STEPS: &[u8] = &nibbles!(ALL_KINDS.len() * ALL_STATES.len(), |at| step(
    ALL_STATES[at % ALL_STATES.len()],
    ALL_KINDS[at / ALL_STATES.len()]
));

#[inline(always)]
fn nibble(bytes: &[u8], at: usize) -> Option<usize> {
    Some(usize::from(bytes.get(at / 2)? >> (at % 2 * 4) & 15))
}

/// The path of `uri`, if it fits the grammar.
///
/// Inlined into the decision. All else shares the copy in [`split`](super::proxy_uri::split).
#[inline(always)]
pub(crate) fn path_range(uri: &[u8]) -> Option<Range<usize>> {
    let (mut state, mut digits_due, mut path) = (Start as usize, 0_u8, 0..0);
    for &byte in uri {
        let kind = nibble(KINDS, usize::from(byte).wrapping_sub(b'!'.into()))?;
        state = nibble(STEPS, kind * ALL_STATES.len() + state)?;
        if digits_due != 0 && kind > HexLetter as usize {
            return None;
        }
        digits_due = if byte == b'%' { 2 } else { digits_due >> 1 };
        if state < Query as usize {
            path.end += 1;
        }
        if state < Path as usize {
            path.start = path.end;
        }
    }
    if state < Host as usize || digits_due != 0 { None } else { Some(path) }
}
