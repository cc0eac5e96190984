//! From QEMU's log of an image to each work's instructions and stack.

use std::io::{BufRead, BufReader};
use std::{fs, path::Path, process::Command};

use anyhow::{Context, Result, bail, ensure};
use object::{Object, ObjectSymbol, read::elf::ElfFile32};

use crate::{bare_metal::Board, command::Run};

pub struct Cost {
    pub work: String,
    /// The mean of its calls, with the marks.
    pub instructions: usize,
    /// The most that a call took, in bytes.
    pub stack: usize,
}

/// The cost of each work, in the order of its first call. The first two calibrate the count.
pub fn measure(board: &Board, image: &Path) -> Result<Vec<Cost>> {
    let log = tempfile::NamedTempFile::new()?;
    let log_path = log.path().to_string_lossy();
    let flags = [single_step()?, &["-d", "exec,nochain", "-D", &log_path]].concat();
    let report = board.emulate(image, &flags)?;

    let image = fs::read(image)?;
    let elf = ElfFile32::<object::Endianness>::parse(&*image)?;
    // The lowest bit of a function's symbol only says that it is Thumb code.
    let mark = elf.symbol_by_name("cost_mark").context("no cost_mark")?.address() & !1;
    let counts = between_marks(BufReader::new(log.reopen()?), mark)?;
    ensure!(counts.len() == report.lines().count(), "the log and the report differ in length");

    let mut works: Vec<(&str, Vec<usize>, usize)> = Vec::new();
    for (line, count) in report.lines().zip(counts) {
        let (work, stack) = line.split_once('\t').context("a report line has no tab")?;
        match works.iter_mut().find(|known| known.0 == work) {
            Some((_, counts, most)) => {
                counts.push(count);
                *most = (*most).max(stack.parse()?);
            }
            None => works.push((work, vec![count], stack.parse()?)),
        }
    }
    let mean = |counts: &[usize]| (counts.iter().sum::<usize>() + counts.len() / 2) / counts.len();
    let cost = |(work, counts, stack): (&str, Vec<_>, _)| Cost {
        work: work.to_owned(),
        instructions: mean(&counts),
        stack,
    };
    let costs: Vec<Cost> = works.into_iter().map(cost).collect();
    let [empty, known, ..] = &costs[..] else { bail!("the image measured nothing") };
    ensure!(
        known.instructions == empty.instructions + 100 && known.stack == empty.stack + 256,
        "100 instructions with 256 B of stack were counted wrongly"
    );
    Ok(costs)
}

/// The flags that make each line of the log one instruction. QEMU 8.1 renamed them.
fn single_step() -> Result<&'static [&'static str]> {
    let help = Command::new("qemu-system-arm").arg("-help").read()?;
    let is_new = help.contains("one-insn-per-tb");
    Ok(if is_new { &["-accel", "tcg,one-insn-per-tb=on"] } else { &["-singlestep"] })
}

fn between_marks(log: impl BufRead, mark: u64) -> Result<Vec<usize>> {
    let mark = format!("{mark:08x}");
    let mut marks = Vec::new();
    for (position, line) in log.lines().enumerate() {
        if line?.split('/').nth(1).is_some_and(|address| address.ends_with(&mark)) {
            marks.push(position);
        }
    }
    Ok(marks.chunks_exact(2).map(|pair| pair[1] - pair[0]).collect())
}
