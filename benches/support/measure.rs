//! Timing in interleaved rounds, so that a noisy machine slows every contender alike.

use std::{hint::black_box, time::Instant};

const ROUNDS: usize = 31;

/// A name, and a run that returns nanoseconds for each query.
pub type Contender<'a> = (&'a str, Box<dyn FnMut() -> f64 + 'a>);

pub fn contender<'a, Q, R>(
    name: &'a str,
    queries: &'a [Q],
    mut work: impl FnMut(&'a Q) -> R + 'a,
) -> Contender<'a> {
    let run = move || {
        let start = Instant::now();
        for query in black_box(queries) {
            black_box(work(query));
        }
        start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64
    };
    (name, Box::new(run))
}

/// Prints each one's median, and its ratio to the first.
pub fn compare<const N: usize>(title: &str, mut contenders: [Contender<'_>; N]) {
    let rounds: Vec<[f64; N]> =
        (0..ROUNDS).map(|_| contenders.each_mut().map(|(_, run)| run())).collect();
    let median = |column: usize| {
        let mut times: Vec<f64> = rounds.iter().map(|round| round[column]).collect();
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    };
    println!("{title}");
    for (column, (name, _)) in contenders.iter().enumerate() {
        println!("  {name:22} {:9.1} ns {:6.2}x", median(column), median(column) / median(0));
    }
}

/// 2^17 queries in a fixed random order, one third of them misses.
pub fn shuffled<Q: Clone>(hits: &[Q], misses: &[Q]) -> Vec<Q> {
    let mut state = 1_u64;
    let mut random = |below: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % below
    };
    let pick = |_| {
        let pool = if random(3) == 0 { misses } else { hits };
        pool[random(pool.len())].clone()
    };
    (0..1 << 17).map(pick).collect()
}
