//! `cargo xtask cost`: instructions and stack in QEMU, beside the peers in the same image.

mod trace;

use anyhow::{Result, ensure};

use crate::bare_metal::{M0, M3, PROFILES};
use trace::Cost;

pub fn run() -> Result<()> {
    for board in [M0, M3] {
        let levels = PROFILES.map(|profile| trace::measure(&board, profile));
        let levels = levels.into_iter().collect::<Result<Vec<_>>>()?;
        levels.iter().try_for_each(|costs| check_calibration(costs))?;
        print_table(board.core, &levels);
    }
    Ok(())
}

/// The image starts with an empty function, and one with 100 more instructions and 256 B of stack.
fn check_calibration(costs: &[Cost]) -> Result<()> {
    let is_exact = matches!(costs, [empty, known, ..]
        if known.instructions == empty.instructions + 100 && known.stack == empty.stack + 256);
    ensure!(is_exact, "work of a known cost was counted wrongly");
    Ok(())
}

fn print_table(core: &str, levels: &[Vec<Cost>]) {
    let cell = |work: &str, figure: fn(&Cost) -> usize| {
        let costs = levels.iter().flatten().filter(|cost| cost.work == work);
        costs.map(|cost| figure(cost).to_string()).collect::<Vec<_>>().join(" / ")
    };
    println!("\n| {core}, \"s\" / \"z\" / 3 | Instructions | Peer | Stack, B |\n|---|--:|--:|--:|");
    for Cost { work, .. } in levels[0].iter().filter(|cost| !cost.work.ends_with(", peer")) {
        let ours = cell(work, |cost| cost.instructions);
        let peer = cell(&format!("{work}, peer"), |cost| cost.instructions);
        println!("| {work} | {ours} | {peer} | {} |", cell(work, |cost| cost.stack));
    }
}
