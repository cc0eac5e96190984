//! The two quoting faults that `csv` reads without complaint, and wrongly.

#[derive(Clone, Copy, PartialEq)]
enum State {
    CellStart,
    Unquoted,
    Quoted,
    AfterQuote,
}

/// Drops the spaces before each opening quote, which would make the quotes literal.
///
/// Fails with the number of lines above a quote that is not closed at the end of a cell: it
/// would swallow the rows below it.
pub(crate) fn repair(text: &str, separator: char) -> Result<String, usize> {
    let mut repaired = String::with_capacity(text.len());
    let mut state = State::CellStart;
    let (mut line, mut opened_on) = (0, 0);
    for c in text.chars() {
        state = match (state, c) {
            (State::Quoted, '"') => State::AfterQuote,
            (State::Quoted, _) | (State::AfterQuote, '"') => State::Quoted,
            _ if c == separator || c == '\n' => State::CellStart,
            (State::CellStart | State::AfterQuote, _) if c.is_whitespace() => continue,
            (State::CellStart, '"') => {
                opened_on = line;
                State::Quoted
            }
            (State::AfterQuote, _) if line > opened_on => return Err(opened_on),
            _ => State::Unquoted,
        };
        line += usize::from(c == '\n');
        repaired.push(c);
    }
    if state == State::Quoted { Err(opened_on) } else { Ok(repaired) }
}
