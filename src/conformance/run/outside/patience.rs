//! How long to wait for a compiler that keeps hanging.
//!
//! The first hangs get the whole time limit. After them the limit falls, but stays well above
//! what the compiler has needed for the programs that it finished.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const HANGS_IN_FULL: u32 = 2;
/// The limit stays above this many times the usual run, and this fraction of the whole limit.
const TIMES_THE_USUAL: u32 = 10;
const LEAST_FRACTION: u32 = 50;
const LEAST_FRACTION_IF_NONE_ENDS: u32 = 250;

#[derive(Debug, Default)]
pub(crate) struct Patience(Mutex<History>);

#[derive(Debug, Default)]
struct History {
    /// In rising order.
    finished: Vec<Duration>,
    hangs: u32,
    /// The least limit that a scored run has had.
    shortest_limit: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pace {
    /// For a run that is scored.
    Patient,
    /// For a run that only helps to explain a failure: it gets the least limit at once.
    Hurried,
}

impl Patience {
    pub fn limit(&self, whole: Duration, pace: Pace) -> Duration {
        let mut history = self.history();
        let excess = (history.hangs + 1).saturating_sub(HANGS_IN_FULL);
        let share = match pace {
            Pace::Hurried => Duration::ZERO,
            // It may only be slow to start, so the limit falls slowly.
            Pace::Patient if history.finished.is_empty() => whole / (excess + 1),
            Pace::Patient => whole / 2_u32.saturating_pow(excess),
        };
        let limit = share.max(history.least(whole)).min(whole);
        if pace == Pace::Patient && limit < history.shortest_limit.unwrap_or(whole) {
            history.shortest_limit = Some(limit);
        }
        limit
    }

    /// A run that takes long to crash or to flood counts as a hang.
    pub fn note(&self, took: Duration, is_orderly: bool, whole: Duration, pace: Pace) {
        let mut history = self.history();
        if is_orderly {
            let place = history.finished.partition_point(|&other| other < took);
            history.finished.insert(place, took);
        } else if pace == Pace::Patient && took >= history.least(whole) {
            history.hangs += 1;
        }
    }

    /// The least limit that a scored run has had, if it was ever less than the whole.
    pub fn shortened(&self) -> Option<Duration> {
        self.history().shortest_limit
    }

    /// Whether some run was given up before the compiler was known to be this slow.
    pub fn was_hasty(&self) -> bool {
        self.shortened().is_some_and(|least| least < self.history().usual() * 3)
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl History {
    fn usual(&self) -> Duration {
        self.finished.get(self.finished.len() / 2).copied().unwrap_or_default()
    }

    fn least(&self, whole: Duration) -> Duration {
        // The very slowest run is often the first, which a virus scanner holds up.
        match self.finished.get(self.finished.len().saturating_sub(2)) {
            Some(&slow) => {
                (whole / LEAST_FRACTION).max(self.usual() * TIMES_THE_USUAL).max(slow * 2)
            }
            None => whole / LEAST_FRACTION_IF_NONE_ENDS,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WHOLE: Duration = Duration::from_secs(5);

    fn cost_of_hangs(patience: &Patience, count: usize) -> Duration {
        let hang = |_| {
            let limit = patience.limit(WHOLE, Pace::Patient);
            patience.note(limit, false, WHOLE, Pace::Patient);
            limit
        };
        (0..count).map(hang).sum()
    }

    #[test]
    fn the_first_hangs_get_the_whole_limit_and_the_rest_little() {
        let patience = Patience::default();
        patience.note(Duration::from_millis(2), true, WHOLE, Pace::Patient);
        assert_eq!(cost_of_hangs(&patience, 2), WHOLE * 2);
        assert_eq!(patience.shortened(), None);
        assert!(cost_of_hangs(&patience, 500) < Duration::from_secs(60));
        assert!(!patience.was_hasty());
    }

    #[test]
    fn a_slow_compiler_keeps_the_time_that_it_needs() {
        let patience = Patience::default();
        assert!(cost_of_hangs(&patience, 500) < Duration::from_secs(60));
        patience.note(Duration::from_millis(300), true, WHOLE, Pace::Patient);
        assert_eq!(patience.limit(WHOLE, Pace::Hurried), Duration::from_secs(3));
        assert!(patience.was_hasty());
    }
}
