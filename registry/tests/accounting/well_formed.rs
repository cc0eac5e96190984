//! Tables of valid rows, as the `csv` crate's writer puts them out.

use csv::{QuoteStyle, Terminator, WriterBuilder};
use fastrand::Rng;

const NUMBERS: [&str; 8] = ["", "0", "60", "110", "123", "500", "050", "7252"];
/// A note has up to three of these lines, in which `,` stands for any separator.
const NOTES: [&str; 14] = [
    "",
    "replaces",
    "[RFC7252]",
    "#12",
    "#",
    "a 5\" disk",
    "99, /old/a",
    "/old/a,99",
    "99,/old/a,gone",
    "was,98,/old/b",
    "\"97\",\"/old/c\"",
    "see 100 (/a), or 20,000",
    "however, it says, and, then",
    "Value,Path,Reference,Status",
];

pub struct Table {
    pub text: String,
    /// What the reader must give for each row, but for its status.
    pub rows: Vec<Vec<String>>,
    pub has_names: bool,
    /// Whether a row meets one of the manual's two exceptions, so that the reader may refuse it.
    pub may_be_refused: bool,
}

impl Table {
    /// No row starts as a comment does.
    pub fn new(rng: &mut Rng) -> Self {
        let has_names = rng.u8(..5) == 0;
        let (own, extra) = match has_names {
            true => (["Relation Name", "Reference"], ["Notes", "Size", "Id", "Description"]),
            false => (["Value", "Path"], ["Notes", "Size", "Content-Format", "Reference"]),
        };
        let mut columns: Vec<_> =
            own.into_iter().chain(extra.into_iter().filter(|_| rng.bool())).collect();
        rng.shuffle(&mut columns);
        let format = Format {
            separator: rng.choice([',', ',', ',', ';', '\t', '|']).unwrap(),
            quotes: rng
                .choice([
                    QuoteStyle::Necessary,
                    QuoteStyle::Necessary,
                    QuoteStyle::NonNumeric,
                    QuoteStyle::Always,
                ])
                .unwrap(),
            line_end: rng.choice([Terminator::CRLF, Terminator::Any(b'\n')]).unwrap(),
        };

        let text = format.write(&columns);
        let mut table = Self { text, rows: Vec::new(), has_names, may_be_refused: false };
        for number in 0..rng.u32(1..5) {
            let mut cells: Vec<_> =
                columns.iter().map(|column| cell(rng, column, number, format.separator)).collect();
            if cells[0].trim_start().starts_with('#') {
                cells[0].insert(0, 'x');
            }
            let record = format.write(&cells);
            table.may_be_refused |= has_row_in_quotes(&record, format.separator, &columns, &cells)
                || format.separator == ',' && has_split_number(&columns, &cells);
            table.text += &record;

            let read = |name| {
                let cell = columns.iter().position(|&it| it == name).map_or("", |at| &cells[at]);
                cell.split_whitespace().collect::<Vec<_>>().join(" ")
            };
            let reference = (!has_names).then_some("Reference");
            table.rows.push(own.into_iter().chain(reference).map(read).collect());
        }
        table
    }
}

struct Format {
    separator: char,
    quotes: QuoteStyle,
    line_end: Terminator,
}

impl Format {
    fn write(&self, cells: &[impl AsRef<[u8]>]) -> String {
        let mut builder = WriterBuilder::new();
        builder.delimiter(self.separator as u8).quote_style(self.quotes).terminator(self.line_end);
        let mut writer = builder.from_writer(Vec::new());
        writer.write_record(cells).unwrap();
        String::from_utf8(writer.into_inner().unwrap()).unwrap()
    }
}

fn cell(rng: &mut Rng, column: &str, row: u32, separator: char) -> String {
    match column {
        "Value" => (rng.choice([1, 20, 100, 300, 20_000]).unwrap() + row).to_string(),
        "Path" => format!("/p/{row}{}", rng.choice(["", "", ",1", ";x", "(y)"]).unwrap()),
        "Relation Name" => format!("rel-{row}"),
        "Notes" | "Description" | "Reference" if rng.u8(..4) > 0 => {
            let separator = rng.choice([separator, separator, ',', ';']).unwrap().to_string();
            let lines: Vec<_> = (0..rng.u8(1..4)).map(|_| rng.choice(NOTES).unwrap()).collect();
            lines.join("\n").replace(',', &separator)
        }
        _ => rng.choice(NUMBERS).unwrap().into(),
    }
}

/// Whether a line of `record` is as wide as the header, and has another row's identity in place.
fn has_row_in_quotes(record: &str, separator: char, columns: &[&str], cells: &[String]) -> bool {
    let is_other_row = |found: Vec<&str>| {
        let (mut fits, mut is_own) = (found.len() >= columns.len(), true);
        for ((&column, found), own) in columns.iter().zip(found).zip(cells) {
            let found = found.trim().trim_matches('"').trim();
            fits &= match column {
                "Value" => found.starts_with(|c: char| c.is_ascii_digit()),
                "Path" => found.starts_with('/'),
                "Relation Name" => found.starts_with(char::is_alphabetic),
                _ => continue,
            };
            is_own &= own.split(separator).next() == Some(found);
        }
        fits && !is_own
    };
    record.lines().count() > 1
        && record.lines().any(|line| is_other_row(line.split(separator).collect()))
}

/// Whether the value, or a number before it, is followed by a part that starts with a zero.
fn has_split_number(columns: &[&str], cells: &[String]) -> bool {
    let key = columns.iter().position(|&it| it == "Value" || it == "Relation Name").unwrap();
    cells.windows(2).take(key + 1).any(|pair| pair[0].parse::<u32>().is_ok() && pair[1] == "050")
}
