//! Evaluates the perfect hashes that the build script found.

use super::hash;

/// Maps each key's hash to its row, and any other hash to some row.
pub(crate) struct Index<Row: 'static> {
    pub(crate) seed: u64,
    /// Empty in a tiny table, where the seed alone keeps the keys apart.
    pub(crate) displacements: &'static [(Row, Row)],
    pub(crate) slots: &'static [Row],
}

// A `const fn` cannot convert from a generic integer.
macro_rules! impl_index {
    ($($row:ty),*) => {$(
        #[allow(dead_code, reason = "the registries' sizes decide which widths are in use")]
        impl Index<$row> {
            #[inline(always)]
            pub(crate) const fn candidate(&self, hash: u64) -> usize {
                let slot = if self.displacements.is_empty() {
                    hash::direct_slot(hash, self.slots.len())
                } else {
                    // The formula of `phf_shared::get_index`, which is not `const`.
                    let [g, f1, f2] = hash::parts(hash);
                    let bucket = g % self.displacements.len() as u32;
                    let (d1, d2) = self.displacements[bucket as usize];
                    let displaced = f1.wrapping_mul(d1 as u32).wrapping_add(f2);
                    (displaced.wrapping_add(d2 as u32) % self.slots.len() as u32) as usize
                };
                self.slots[slot] as usize
            }
        }
    )*};
}

impl_index!(u8, u16, u32);
