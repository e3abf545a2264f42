//! How long to wait for a compiler that may hang.
//!
//! The shortened limit is far below the full one, and well above what the compiler has needed for
//! the programs that it finished. A time-out under it proves nothing: see `confirmation`.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const HANGS_AT_FULL_LIMIT: u32 = 2;
/// The shortened limit is at least this many times the median run, and this fraction of the full.
const MEDIAN_FACTOR: u32 = 10;
const MIN_FRACTION: u32 = 50;
const MIN_FRACTION_IF_NONE_FINISHED: u32 = 250;

#[derive(Debug, Default)]
pub(crate) struct AdaptiveTimeout(Mutex<History>);

#[derive(Debug, Default)]
struct History {
    /// In rising order.
    finished: Vec<Duration>,
    hangs: u32,
    /// The least limit of an unfinished run, if it was less than the full one.
    min_limit: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TimeLimit {
    Full,
    /// Full until the compiler has hung twice, and then shortened.
    Adaptive,
    Shortened,
}

/// How long a run took.
pub(crate) struct Timing {
    pub used: Duration,
    /// False after a time-out, a crash or a flood.
    pub is_finished: bool,
}

impl AdaptiveTimeout {
    /// Gives `run` its time limit, and learns from how it goes.
    pub fn run<Done>(
        &self,
        full: Duration,
        kind: TimeLimit,
        run: impl FnOnce(Duration) -> (Done, Timing),
    ) -> Done {
        let limit = self.history().limit(full, kind);
        let (done, timing) = run(limit);
        self.history().note(&timing, limit, full);
        done
    }

    pub(super) fn min_limit(&self) -> Option<Duration> {
        self.history().min_limit
    }

    fn history(&self) -> MutexGuard<'_, History> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl History {
    fn limit(&self, full: Duration, kind: TimeLimit) -> Duration {
        let excess = (self.hangs + 1).saturating_sub(HANGS_AT_FULL_LIMIT);
        let share = match kind {
            TimeLimit::Full => full,
            // It may only be slow to start, so the limit falls slowly.
            TimeLimit::Adaptive if excess == 0 || self.finished.is_empty() => full / (excess + 1),
            TimeLimit::Adaptive | TimeLimit::Shortened => Duration::ZERO,
        };
        share.max(self.shortened(full)).min(full)
    }

    fn note(&mut self, &Timing { used, is_finished }: &Timing, limit: Duration, full: Duration) {
        if is_finished {
            return self
                .finished
                .insert(self.finished.partition_point(|&other| other < used), used);
        }
        // A run that takes long to crash or to flood counts as a hang.
        self.hangs += u32::from(used >= self.shortened(full).max(full / MIN_FRACTION).min(limit));
        if limit < self.min_limit.unwrap_or(full) {
            self.min_limit = Some(limit);
        }
    }

    fn shortened(&self, full: Duration) -> Duration {
        let Some(last) = self.finished.len().checked_sub(1) else {
            return full / MIN_FRACTION_IF_NONE_FINISHED;
        };
        // Not the very slowest: that is often the first run, which a virus scanner holds up.
        let (median, slow) = (self.finished[last / 2], self.finished[last * 9 / 10]);
        (full / MIN_FRACTION).max(median * MEDIAN_FACTOR).max(slow * 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FULL: Duration = Duration::from_secs(5);

    fn finish(history: &mut History, milliseconds: u64) {
        let used = Duration::from_millis(milliseconds);
        history.note(&Timing { used, is_finished: true }, FULL, FULL);
    }

    fn cost_of_hangs(history: &mut History, count: usize) -> Duration {
        let hang = |_| {
            let limit = history.limit(FULL, TimeLimit::Adaptive);
            history.note(&Timing { used: limit, is_finished: false }, limit, FULL);
            limit
        };
        (0..count).map(hang).sum()
    }

    #[test]
    fn the_first_hangs_get_the_full_limit_and_the_rest_little() {
        let mut history = History::default();
        finish(&mut history, 2);
        assert_eq!(cost_of_hangs(&mut history, 2), FULL * 2);
        assert_eq!(history.min_limit, None);
        assert_eq!(cost_of_hangs(&mut history, 50), FULL);
        assert_eq!(history.limit(FULL, TimeLimit::Full), FULL);
    }

    #[test]
    fn a_slow_compiler_keeps_the_time_that_it_needs() {
        let mut history = History::default();
        assert!(cost_of_hangs(&mut history, 500) < Duration::from_secs(60));
        finish(&mut history, 300);
        assert_eq!(history.limit(FULL, TimeLimit::Shortened), Duration::from_secs(3));
    }
}
