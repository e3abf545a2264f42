//! How often each instruction runs, and how hard each branch is to predict.
//!
//! It comes from short bursts, one instruction at a time, while a region warms up. It decides
//! only the shape of machine code, so a misleading one costs time and nothing else.

use rustc_hash::FxHashMap;

/// A path taken at most once in this many runs is cold. A branch that changes direction at most
/// that often is predictable.
const COLD_RATIO: u32 = 8;
/// The profile simulates a branch predictor that sees this many of a branch's latest outcomes.
const HISTORY_LENGTH: u32 = 7;
/// The host's predictor is better, so one misprediction in this many still counts as predictable.
const MISPREDICTION_RATIO: u32 = 5;

pub(super) struct Profile {
    /// Fewer runs than this say nothing.
    min_runs: u32,
    bursts: u32,
    counts: FxHashMap<usize, Count>,
}

#[derive(Clone, Copy, Default)]
struct Count {
    runs: u32,
    /// How often it has gone another way than the time before.
    changes: u32,
    /// The latest burst that it ran in, how often, and a bit for each time that it jumped.
    burst: u32,
    runs_in_burst: u32,
    history: u32,
    /// A bit for each history: whether a jump followed it last time.
    predictions: u128,
    predicted: u32,
    mispredictions: u32,
}

impl Profile {
    pub fn new(min_runs: u32) -> Self {
        Self { min_runs, bursts: 0, counts: FxHashMap::default() }
    }

    pub fn start_burst(&mut self) {
        self.bursts += 1;
    }

    pub fn note(&mut self, position: usize, jumps: bool) {
        let count = self.counts.entry(position).or_default();
        if count.burst != self.bursts {
            (count.burst, count.runs_in_burst) = (self.bursts, 0);
        }
        if count.runs_in_burst >= HISTORY_LENGTH {
            let pattern = 1 << (count.history % (1 << HISTORY_LENGTH));
            if (count.predictions & pattern != 0) != jumps {
                count.predictions ^= pattern;
                count.mispredictions += 1;
            }
            count.predicted += 1;
        }
        count.changes += u32::from(count.runs > 0 && (count.history & 1 == 1) != jumps);
        count.history = count.history << 1 | u32::from(jumps);
        count.runs += 1;
        count.runs_in_burst += 1;
    }

    pub fn runs(&self, position: usize) -> u32 {
        self.count(position).runs
    }

    /// Whether it mostly goes the same way as before, or else follows a pattern.
    pub fn is_predictable(&self, branch: usize) -> bool {
        let Count { runs, changes, predicted, mispredictions, .. } = self.count(branch);
        (runs >= self.min_runs && changes <= runs / COLD_RATIO)
            || (predicted >= self.min_runs && mispredictions <= predicted / MISPREDICTION_RATIO)
    }

    /// Whether few of the runs that reach `start` go on to reach `position`.
    pub fn is_cold(&self, position: usize, start: usize) -> bool {
        let passes = self.runs(start);
        passes >= self.min_runs && self.runs(position) <= passes / COLD_RATIO
    }

    fn count(&self, position: usize) -> Count {
        self.counts.get(&position).copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile_of(mut jumps: impl FnMut(u32) -> bool) -> Profile {
        let mut profile = Profile::new(16);
        for pass in 0..400 {
            if pass % 40 == 0 {
                profile.start_burst();
            }
            let jumps = jumps(pass);
            profile.note(0, jumps);
            profile.note(1 + usize::from(jumps), false);
        }
        profile
    }

    #[test]
    fn a_branch_is_predictable_if_it_is_steady_or_follows_a_pattern() {
        let mut random = fastrand::Rng::with_seed(1);
        assert!(profile_of(|pass| pass < 200).is_predictable(0));
        assert!(profile_of(|pass| pass * 3 % 7 < 3).is_predictable(0));
        assert!(!profile_of(|_| random.bool()).is_predictable(0));
        assert!(!profile_of(|_| true).is_predictable(9));
    }

    #[test]
    fn a_path_is_cold_only_if_its_region_has_been_profiled() {
        let profile = profile_of(|pass| pass % 10 == 0);
        assert_eq!([1, 2, 9].map(|position| profile.is_cold(position, 0)), [false, true, true]);
        assert!(!profile.is_cold(2, 9));
    }
}
