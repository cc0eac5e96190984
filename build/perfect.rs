//! The search for a perfect hash. `src/lookup/index.rs` evaluates the result.

use std::cell::Cell;

use crate::{emit, hash};

/// Up to this many keys, some seed soon gives each a slot of its own, with no displacement.
const MAX_DIRECT_KEYS: usize = 24;
const MAX_DIRECT_SEEDS: u64 = 10_000;
const MAX_DISPLACED_SEEDS: usize = 200;

struct Solution {
    seed: u64,
    displacements: Vec<(u32, u32)>,
    slots: Vec<usize>,
}

/// A constant `Index` that maps each key's hash to the key's position.
pub fn index<K>(name: &str, keys: &[K], hash: impl Fn(&K, u64) -> u64) -> Result<String, String> {
    let Solution { seed, displacements, slots } = direct(keys, &hash)
        .or_else(|| displaced(keys, &hash))
        .ok_or_else(|| format!("no perfect hash for {name} in {MAX_DISPLACED_SEEDS} attempts"))?;
    let uint = emit::uint_for(keys.len() as u64);
    Ok(format!(
        "const {name}: Index<{uint}> = Index {{\n    seed: {seed:#018x},\n    \
         displacements: &{displacements:?},\n    slots: &{slots:?},\n}};"
    ))
}

fn direct<K>(keys: &[K], hash: impl Fn(&K, u64) -> u64) -> Option<Solution> {
    if keys.len() > MAX_DIRECT_KEYS {
        return None;
    }
    let len = (keys.len() * 2).next_power_of_two();
    (0..MAX_DIRECT_SEEDS).map(|attempt| hash::value(attempt as u32, u64::MAX)).find_map(|seed| {
        let mut slots = vec![None; len];
        for (position, key) in keys.iter().enumerate() {
            if slots[hash::direct_slot(hash(key, seed), len)].replace(position).is_some() {
                return None;
            }
        }
        // A vacant slot may name any row: the comparison after the look-up rejects it.
        let slots = slots.into_iter().map(Option::unwrap_or_default).collect();
        Some(Solution { seed, displacements: Vec::new(), slots })
    })
}

fn displaced<K>(keys: &[K], hash: impl Fn(&K, u64) -> u64) -> Option<Solution> {
    // The generator never gives up, so after the last attempt it gets hashes that cannot collide.
    let calls = Cell::new(0);
    let gave_up = || calls.get() > MAX_DISPLACED_SEEDS * keys.len();
    let numbered: Vec<(u32, &K)> = (0..).zip(keys).collect();
    let state = phf_generator::generate_hash_with_hash_fn(&numbered, |&(position, key), &seed| {
        calls.set(calls.get() + 1);
        let [g, f1, f2] = if gave_up() { [0, 0, position] } else { hash::parts(hash(key, seed)) };
        // `Hashes` has no constructor, but its fields are public.
        let mut hashes = phf_shared::hash(&0_u8, &0);
        (hashes.g, hashes.f1, hashes.f2) = (g, f1, f2);
        hashes
    });
    (!gave_up()).then_some(Solution {
        seed: state.key,
        displacements: state.disps,
        slots: state.map,
    })
}
