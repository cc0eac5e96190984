//! Where a record ends, and the two quoting faults that `csv` reads without complaint, and wrongly.

#[derive(Clone, Copy, PartialEq)]
enum State {
    CellStart,
    Unquoted,
    Quoted,
    AfterQuote,
}

/// The first record of `text`: as it stands, and with no space outside a cell's quotes.
///
/// Fails with the number of lines above a quote that is not closed at the end of a cell: it
/// would swallow the rows below it.
pub(super) fn first_record(text: &str, separator: char) -> Result<(&str, String), usize> {
    let mut repaired = String::new();
    let mut state = State::CellStart;
    let (mut line, mut opened_on) = (0, 0);
    for (at, c) in text.char_indices() {
        state = match (state, c) {
            (State::Quoted, '"') => State::AfterQuote,
            (State::Quoted, _) | (State::AfterQuote, '"') => State::Quoted,
            (_, '\n') => return Ok((&text[..=at], repaired)),
            _ if c == separator => State::CellStart,
            (State::CellStart, _) if c.is_whitespace() => continue,
            // Within the quotes, it still parts the cell's text from any that follows.
            (State::AfterQuote, _) if c.is_whitespace() => {
                repaired.insert(repaired.len() - 1, ' ');
                continue;
            }
            (State::CellStart, '"') => {
                opened_on = line;
                State::Quoted
            }
            (State::AfterQuote, _)
                if line > opened_on || ends_with_opening_quote(&repaired, separator) =>
            {
                return Err(opened_on);
            }
            _ => State::Unquoted,
        };
        line += usize::from(c == '\n');
        repaired.push(c);
    }
    if state == State::Quoted { Err(opened_on) } else { Ok((text, repaired)) }
}

fn ends_with_opening_quote(text: &str, separator: char) -> bool {
    text.strip_suffix('"').is_some_and(|before| before.trim_end_matches(' ').ends_with(separator))
}
