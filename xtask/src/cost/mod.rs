//! `cargo xtask cost`: instructions and stack in QEMU, beside the alternatives in the same image.

mod limits;
pub mod trace;

use std::thread;

use anyhow::{Result, ensure};

use crate::bare_metal::{BOARDS, LEVELS, advice_on_limits, firmware};
use crate::command::Run;
use limits::LIMITS;
use trace::Cost;

/// Joins a work's name to that of an alternative way to do it.
const BY: &str = " by ";
const HEADROOM: &str = "`datagram::expand_with_headroom`, EST";

pub fn run() -> Result<()> {
    let (mut misses, mut tables) = (Vec::new(), [Vec::new(), Vec::new()]);
    for (level, name) in LEVELS.into_iter().enumerate() {
        firmware(&BOARDS, name, "cost", "cost")?.run()?;
        let measured = thread::scope(|scope| {
            let runs = BOARDS.map(|it| scope.spawn(move || trace::measure(&it, &it.image("cost"))));
            runs.map(|run| run.join().expect("a measurement panicked"))
        });
        for (board, costs) in measured.into_iter().enumerate() {
            let (costs, core) = (costs?, BOARDS[board].core);
            misses.extend(
                check(&costs, board, level).iter().map(|it| format!("{core} at {name}: {it}")),
            );
            tables[board].push(costs);
        }
    }
    BOARDS.iter().zip(tables).for_each(|(board, levels)| print_table(board.core, &levels));
    let advice = advice_on_limits(limits::FILE);
    ensure!(misses.is_empty(), "over the limits:\n{}\n{advice}", misses.join("\n"));
    Ok(())
}

/// What is over its limit.
fn check(costs: &[Cost], board: usize, level: usize) -> Vec<String> {
    let ours: Vec<&Cost> = costs[2..].iter().filter(|cost| !cost.work.contains(BY)).collect();
    if !ours.iter().map(|cost| &cost.work).eq(LIMITS.iter().map(|limit| limit.0)) {
        return vec![format!("the works are not those in {}", limits::FILE)];
    }

    let mut misses = Vec::new();
    for (Cost { work, instructions, stack }, &(_, most, most_stack)) in ours.iter().zip(LIMITS) {
        let most = most[board][level];
        if *instructions > most {
            misses.push(format!("{work} takes {instructions} instructions, not {most} at most"));
        }
        if *stack > most_stack {
            misses.push(format!("{work} takes {stack} B of stack, not {most_stack} at most"));
        }
    }
    let by_payload = ours.iter().filter(|cost| cost.work.starts_with(HEADROOM));
    if !matches!(by_payload.collect::<Vec<_>>()[..], [a, b] if a.instructions == b.instructions) {
        misses.push(format!("{HEADROOM} depends on the payload's length"));
    }
    misses
}

fn print_table(core: &str, levels: &[Vec<Cost>]) {
    // The lowest figure at each level, among the costs whose name `is_meant`.
    let cell = |is_meant: &dyn Fn(&str) -> bool, figure: fn(&Cost) -> usize| {
        let lowest =
            |costs: &Vec<Cost>| costs.iter().filter(|it| is_meant(&it.work)).map(figure).min();
        levels.iter().filter_map(lowest).map(|it| it.to_string()).collect::<Vec<_>>().join(" / ")
    };
    println!(
        "\n| {core}, \"s\" / \"z\" / 3 | Instructions | Best alternative | Stack, B |\n|---|--:|--:|--:|"
    );
    for Cost { work, .. } in levels[0].iter().filter(|cost| !cost.work.contains(BY)) {
        let is_ours = |name: &str| name == work;
        let is_alternative = |name: &str| name.split_once(BY).is_some_and(|it| it.0 == work);
        let ours = cell(&is_ours, |cost| cost.instructions);
        let best = cell(&is_alternative, |cost| cost.instructions);
        println!("| {work} | {ours} | {best} | {} |", cell(&is_ours, |cost| cost.stack));
    }
}
