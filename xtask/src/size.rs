//! `cargo xtask size`: each probe's flash and RAM, over an image that does nothing.

use std::{collections::HashMap, path::Path};

use anyhow::{Context, Result, ensure};
use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow};
use object::{Object, ObjectSection, read::elf::ElfFile32};

use crate::bare_metal::{BOARDS, Board, advice_on_limits, firmware};
use crate::command::Run;

/// The features of `tests/firmware` that each select one use, their labels, and for this crate's
/// the most flash on Cortex-M0 and M3: about a tenth more than they take.
const PROBES: [(&str, &str, Option<[u64; 2]>); 12] = [
    ("lookup", "`expand` and `abbreviate`", Some([630, 625])),
    ("match", "the same two as a `match`", None),
    ("scan", "the same two as a linear scan", None),
    ("phf", "the same two as a `phf::Map`", None),
    ("segments", "`abbreviate_segments`", Some([770, 760])),
    ("segments-match", "the same as a `match`", None),
    ("path", "`path!` alone", Some([88, 76])),
    ("table", "`table!` of two paths, both directions", Some([180, 180])),
    ("datagram", "`datagram::expand` and its 4.02 reply", Some([2890, 2950])),
    ("details", "the same with problem details", Some([2960, 3040])),
    ("peer-rewriter", "the hand-written rewriter", None),
    ("relation", "`Relation::from_name`", Some([3450, 3450])),
];

pub struct Image {
    pub flash: u64,
    ram: u64,
    constants: Vec<u8>,
}

impl Image {
    /// One for each of `boards`.
    pub fn build(boards: &[Board], name: &str, probe: &str) -> Result<Vec<Self>> {
        firmware(boards, "s", name, probe)?.run()?;
        boards.iter().map(|board| Self::read(&board.image(name))).collect()
    }

    fn read(file: &Path) -> Result<Self> {
        let bytes = std::fs::read(file)?;
        let elf = ElfFile32::<object::Endianness>::parse(&*bytes)?;
        let size = |name| elf.section_by_name(name).map_or(0, |section| section.size());
        Ok(Self {
            flash: size(".text") + size(".rodata") + size(".data"),
            ram: size(".data") + size(".bss"),
            constants: elf.section_by_name(".rodata").context("no .rodata")?.data()?.to_vec(),
        })
    }

    fn count<'a>(&self, texts: impl Iterator<Item = &'a str>) -> usize {
        let holds = |text: &&str| self.constants.windows(text.len()).any(|w| w == text.as_bytes());
        texts.filter(holds).count()
    }
}

pub fn run() -> Result<()> {
    let (abbrevs, relations) = (AbbrevRow::bundled()?, RelationRow::bundled()?);
    let paths = || abbrevs.iter().map(|row| row.path.as_str());
    // Short names could be in an image by chance.
    let names = || relations.iter().map(|row| row.name.as_str()).filter(|name| name.len() > 8);

    let mut built = HashMap::new();
    for probe in [""].into_iter().chain(PROBES.map(|probe| probe.0)) {
        built.insert(probe, Image::build(&BOARDS, "size", probe)?);
    }

    let mut misses = Vec::new();
    for (board_index, board) in BOARDS.iter().enumerate() {
        println!("\n| {} | Flash | Static RAM |\n|---|--:|--:|", board.core);
        let image = |probe| &built[probe][board_index];
        for (probe, label, limits) in PROBES {
            let (flash, ram) =
                (image(probe).flash - image("").flash, image(probe).ram - image("").ram);
            println!("| {label} | {flash} B | {ram} B |");
            if let Some(most) = limits.map(|it| it[board_index]).filter(|&most| flash > most) {
                misses.push(format!("{}: {label} is over {most} B", board.core));
            }
        }

        let ours = ["lookup", "segments", "path", "table", "datagram"].map(image);
        let targets = [
            (image("path").count(paths()) == 1, "`path!` links other than its one path"),
            (image("table").count(paths()) == 2, "`table!` links other than its two paths"),
            (ours.iter().all(|it| it.ram == image("").ram), "static RAM is in use"),
            (ours.iter().all(|image| image.count(names()) == 0), "unused relations are linked"),
            (image("relation").count(names()) > 0, "the search for relations cannot see them"),
        ];
        let missed = targets.into_iter().filter(|(is_met, _)| !is_met);
        misses.extend(missed.map(|(_, miss)| format!("{}: {miss}", board.core)));
    }
    let advice = advice_on_limits(file!());
    ensure!(misses.is_empty(), "missed size targets:\n{}\n{advice}", misses.join("\n"));
    Ok(())
}
