//! How long to wait for a compiler that keeps hanging.
//!
//! The first hangs get the whole time limit. After them the limit falls, but stays well above
//! what the compiler has needed for the programs that it finished.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const HANGS_IN_FULL: u32 = 2;
/// The limit stays above this many times the usual run, and this fraction of the whole limit.
const TIMES_THE_USUAL: u32 = 10;
const LEAST_FRACTION: u32 = 50;
const LEAST_FRACTION_IF_NONE_ENDS: u32 = 250;

#[derive(Debug, Default)]
pub(crate) struct AdaptiveTimeout(Mutex<History>);

#[derive(Debug, Default)]
struct History {
    /// In rising order.
    finished: Vec<Duration>,
    hangs: u32,
    shortest_limit: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pace {
    /// For a run that is scored.
    Patient,
    /// For a run that only helps to explain a failure: it gets the least limit at once.
    Hurried,
}

impl AdaptiveTimeout {
    /// Gives `run` its time limit. It says whether it has ended in an orderly way.
    pub fn time<Done>(
        &self,
        whole: Duration,
        pace: Pace,
        run: impl FnOnce(Duration) -> (Done, bool),
    ) -> Done {
        let limit = self.history().limit(whole, pace);
        let started = Instant::now();
        let (done, is_orderly) = run(limit);
        match (is_orderly, pace) {
            (true, _) => self.history().note_finished(started.elapsed()),
            (false, Pace::Patient) => self.history().note_failed(started.elapsed(), limit, whole),
            (false, Pace::Hurried) => {}
        }
        done
    }

    /// The least limit that has ended a scored run, if it was less than the whole.
    pub fn shortened(&self) -> Option<Duration> {
        self.history().shortest_limit
    }

    /// Whether some run was given up before the compiler was known to be this slow.
    pub fn was_hasty(&self) -> bool {
        self.history().was_hasty()
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl History {
    fn limit(&self, whole: Duration, pace: Pace) -> Duration {
        let excess = (self.hangs + 1).saturating_sub(HANGS_IN_FULL);
        let share = match pace {
            Pace::Hurried => Duration::ZERO,
            // It may only be slow to start, so the limit falls slowly.
            Pace::Patient if self.finished.is_empty() => whole / (excess + 1),
            Pace::Patient => whole / 2_u32.saturating_pow(excess),
        };
        share.max(self.least(whole)).min(whole)
    }

    fn note_finished(&mut self, took: Duration) {
        self.finished.insert(self.finished.partition_point(|&other| other < took), took);
    }

    /// A run that takes long to crash or to flood counts as a hang.
    fn note_failed(&mut self, took: Duration, limit: Duration, whole: Duration) {
        self.hangs += u32::from(took >= self.least(whole).max(whole / LEAST_FRACTION).min(limit));
        if took >= limit && limit < self.shortest_limit.unwrap_or(whole) {
            self.shortest_limit = Some(limit);
        }
    }

    fn was_hasty(&self) -> bool {
        self.shortest_limit.is_some_and(|least| least < self.usual() * 3)
    }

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

    fn cost_of_hangs(history: &mut History, count: usize) -> Duration {
        let hang = |_| {
            let limit = history.limit(WHOLE, Pace::Patient);
            history.note_failed(limit, limit, WHOLE);
            limit
        };
        (0..count).map(hang).sum()
    }

    #[test]
    fn the_first_hangs_get_the_whole_limit_and_the_rest_little() {
        let mut history = History::default();
        history.note_finished(Duration::from_millis(2));
        assert_eq!(cost_of_hangs(&mut history, 2), WHOLE * 2);
        assert_eq!(history.shortest_limit, None);
        assert!(cost_of_hangs(&mut history, 500) < Duration::from_secs(60));
        assert!(!history.was_hasty());
    }

    #[test]
    fn a_slow_compiler_keeps_the_time_that_it_needs() {
        let mut history = History::default();
        assert!(cost_of_hangs(&mut history, 500) < Duration::from_secs(60));
        history.note_finished(Duration::from_millis(300));
        assert_eq!(history.limit(WHOLE, Pace::Hurried), Duration::from_secs(3));
        assert!(history.was_hasty());
    }
}
