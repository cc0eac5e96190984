//! Sparing proxies that have returned an error (section 7.3).

use core::hash::{Hash, Hasher};
use core::time::Duration;

use super::Origin;

/// Up to `N` proxies that rest after an error. Filter candidates by [`allows`](Self::allows).
///
/// It keeps a 64-bit hash of each origin, so it borrows from no document.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Backoff<const N: usize = 4> {
    resting: [(u64, Duration); N],
}

impl Backoff {
    /// No proxy rests. For another `N`, use `default`.
    #[must_use]
    pub const fn new() -> Self {
        Self::EMPTY
    }
}

impl<const N: usize> Default for Backoff<N> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const N: usize> Backoff<N> {
    const EMPTY: Self = Self { resting: [(0, Duration::ZERO); N] };

    /// Lets `proxy` rest for the Max-Age of its error response (60 seconds without that option).
    ///
    /// With no room left, the rest that ends first is forgotten.
    pub fn record_error(&mut self, proxy: Origin<'_>, now: Duration, max_age: u32) {
        let (id, until) = (id(proxy), now.saturating_add(Duration::from_secs(max_age.into())));
        let slot = self.resting.iter_mut().min_by_key(|(known, until)| (*known != id, *until));
        if let Some(slot) = slot.filter(|slot| slot.1 < until) {
            *slot = (id, until);
        }
    }

    /// Whether `proxy` may be tried.
    #[must_use]
    pub fn allows(&self, proxy: Origin<'_>, now: Duration) -> bool {
        let id = id(proxy);
        self.resting.iter().all(|&(known, until)| known != id || until <= now)
    }
}

/// By FNV-1a.
fn id(origin: Origin<'_>) -> u64 {
    struct State(u64);
    impl Hasher for State {
        fn write(&mut self, bytes: &[u8]) {
            for &byte in bytes {
                self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
            }
        }
        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut state = State(0xcbf2_9ce4_8422_2325);
    origin.hash(&mut state);
    state.finish()
}
