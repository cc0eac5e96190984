//! Known rows, written as people and spreadsheets write them. The fuzz target shares this.

use coap_path_abbrev_registry::{AbbrevRow, Document, RelationRow, Row, read};

/// Chooses one of so many.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// The last two have several lines.
const TEXTS: [&str; 9] = [
    "",
    "",
    "[RFC7252]",
    "7252",
    "#12",
    "a, b; c | d",
    "a 5\" disk",
    "two\nlines",
    "IANA's prose,\n  however, it says, and\n\"quotes\", too.",
];
const TITLES: [&str; 6] =
    ["Our rows", "\"An open title", "Path", "Source,/home/x.xlsx", "2026-12-19,/srv", "Links,,"];
const COMMENTS: [&str; 9] = [
    "# panels: large, \"wide",
    "# small, 5\"",
    "# a;\"b\t\"c|\"",
    "#",
    "#note",
    "#########",
    "  # indented",
    "\"# sensors, indoor\"",
    "\"# two\nlines\"",
];

#[derive(Clone, Copy, PartialEq)]
enum Slip {
    DittoMarks,
    OpenQuote,
    RowAboveHeader,
    SplitNumber,
    BrokenFormula,
    Nul,
}

/// Generates a file and holds the reader to it. Returns whether it was read.
pub fn check(choose: Choose<'_>) -> bool {
    use Slip::*;
    let slips = [DittoMarks, OpenQuote, RowAboveHeader, SplitNumber, BrokenFormula, Nul];
    let slip = slips.get(choose(2 * slips.len())).copied();
    let has_names = choose(4) == 0;
    let (text, mut expected) = Writer::new(choose, has_names).file(slip);
    let found = if has_names { rows::<RelationRow>(&text) } else { rows::<AbbrevRow>(&text) };
    let Ok(mut found) = found else {
        let error = found.unwrap_err();
        let has_line = error.line().is_some_and(|line| line <= text.split(['\r', '\n']).count());
        assert!(slip.is_some() && has_line, "{error}\n{text}");
        return false;
    };
    for rows in [&mut found, &mut expected] {
        // A stray quote may change a reference.
        let len = if has_names { 1 } else { 2 } + usize::from(slip.is_none());
        rows.iter_mut().for_each(|cells| cells.truncate(len));
        rows.sort();
    }
    assert_eq!(found, expected, "\n{text}");
    true
}

pub fn rows<R: Row>(text: &str) -> Result<Vec<Vec<String>>, coap_path_abbrev_registry::Error> {
    Ok(read::<R>(&Document::decode("", text.as_bytes())?)?.iter().map(R::to_cells).collect())
}

struct Writer<'a> {
    choose: Choose<'a>,
    columns: Vec<&'static str>,
    separator: char,
    quotes_all: bool,
    texts: &'static [&'static str],
}

impl<'a> Writer<'a> {
    fn new(choose: Choose<'a>, has_names: bool) -> Self {
        let mut columns =
            Vec::from(if has_names { ["Relation Name", "Reference"] } else { ["Value", "Path"] });
        let optional = ["Reference", "Status", "Notes"].into_iter().skip(has_names.into());
        columns.extend(optional.filter(|_| choose(2) == 0));
        if choose(2) == 0 {
            (1..columns.len()).for_each(|at| columns.swap(at, choose(at + 1)));
        }
        let (separator, quotes_all) = ([',', ',', ';', '\t', '|'][choose(5)], choose(4) == 0);
        Self { choose, columns, separator, quotes_all, texts: &TEXTS }
    }

    /// Its text, and the cells that the reader must give for each row.
    fn file(mut self, slip: Option<Slip>) -> (String, Vec<Vec<String>>) {
        if matches!(slip, Some(Slip::DittoMarks | Slip::OpenQuote)) {
            // Within quotes, the reader finds only a row that is whole on one line.
            self.texts = &TEXTS[..TEXTS.len() - 2];
        }
        let count = 1 + (self.choose)(5);
        let (mut above, mut below, mut expected) = (Vec::new(), Vec::new(), Vec::new());
        let header = self.line(&self.columns.iter().map(|&name| name.into()).collect::<Vec<_>>());
        let slipped = (self.choose)(count);
        for number in 0..count {
            let (mut cells, known) = self.row(number);
            expected.push(known);
            below.extend(self.filler(&header));
            let is_free_text = |name: &&str| matches!(*name, "Reference" | "Notes");
            let (free, key) = (self.columns.iter().position(is_free_text), self.key());
            match (slip, free) {
                (Some(Slip::DittoMarks), Some(at)) if number >= slipped => cells[at] = "\"".into(),
                (Some(Slip::OpenQuote), Some(at)) if number == slipped => cells[at] = "\"x".into(),
                _ if number != slipped => {}
                (Some(Slip::SplitNumber), _) if expected[number][0].parse::<u32>().is_ok() => {
                    let groups = expected[number][0].as_bytes().rchunks(3).rev();
                    cells[key] = String::from_utf8(groups.collect::<Vec<_>>().join(&b',')).unwrap();
                }
                (Some(Slip::BrokenFormula), _) => {
                    cells[key] = self.pick(&["#REF!", "#N/A", "#¡VALOR!"]).into()
                }
                (Some(Slip::Nul), _) => cells[key].push('\0'),
                _ => {}
            }
            let is_above = slip == Some(Slip::RowAboveHeader) && number == slipped;
            // A row of several lines is no row to the eye.
            let is_above = is_above && !cells.concat().contains('\n');
            let line = cells.join(&self.separator.to_string()) + self.pick(&["", "", " "]);
            if is_above { &mut above } else { &mut below }.push(line);
        }
        below.extend(self.filler(&header));
        for _ in 0..(self.choose)(3) {
            let titles =
                [self.pick(&TITLES).into(), self.pick(&COMMENTS).into(), format!("# {header}")];
            above.insert((self.choose)(above.len() + 1), titles[(self.choose)(3)].clone());
        }
        let text = [above, vec![header], below].concat().join("\n") + "\n";
        (text.replace('\n', self.pick(&["\n", "\r\n", "\r"])), expected)
    }

    /// Its cells as they are written, and as they must be read.
    fn row(&mut self, number: usize) -> (Vec<String>, Vec<String>) {
        let value =
            ([1, 300, 1000, 20_000, 20_500, 1_000_000][(self.choose)(6)] + number).to_string();
        let (name, path) =
            (format!("rel-{number}"), format!("/p/{number}{}", self.pick(&["", ",1", ";x"])));
        let reference =
            if self.columns.contains(&"Reference") { self.pick(self.texts) } else { "" };
        let notes = self.pick(self.texts);
        let cell = |column: &&str| match *column {
            "Value" => self.quoted(&value),
            "Path" => self.quoted(&path),
            "Relation Name" => self.quoted(&name),
            "Reference" => self.quoted(reference),
            "Status" => self.quoted("provisional"),
            _ => self.quoted(notes),
        };
        let cells = self.columns.iter().map(cell).collect();
        let reference = reference.split_whitespace().collect::<Vec<_>>().join(" ");
        let has_path = self.columns.contains(&"Path");
        (cells, if has_path { vec![value, path, reference] } else { vec![name, reference] })
    }

    /// Lines that hold no row.
    fn filler(&mut self, header: &str) -> Vec<String> {
        let line = |_| {
            let (mut old, _) = self.row(9);
            let old_row = old.join(&self.separator.to_string());
            match (self.choose)(7) {
                0 => self.separator.to_string().repeat((self.choose)(4)),
                1 => self.pick(&["", "# ", "#"]).to_owned() + header,
                2 if self.key() == 0 || !old_row.contains('\n') => format!("# {old_row}"),
                3 if self.key() == 0 => {
                    old[0].insert(self.quotes_all.into(), '#');
                    old.join(&self.separator.to_string())
                }
                _ => self.pick(&COMMENTS).into(),
            }
        };
        let count = 3;
        (0..count).map(line).collect::<Vec<_>>().split_off((self.choose)(count + 1))
    }

    fn key(&self) -> usize {
        self.columns.iter().position(|&name| name == "Value" || name == "Relation Name").unwrap()
    }

    fn line(&self, cells: &[String]) -> String {
        cells
            .iter()
            .map(|cell| self.quoted(cell))
            .collect::<Vec<_>>()
            .join(&self.separator.to_string())
    }

    fn quoted(&self, cell: &str) -> String {
        if self.quotes_all || cell.contains([self.separator, '"', '\n']) {
            return format!("\"{}\"", cell.replace('"', "\"\""));
        }
        cell.into()
    }

    fn pick(&mut self, texts: &[&'static str]) -> &'static str {
        texts[(self.choose)(texts.len())]
    }
}
