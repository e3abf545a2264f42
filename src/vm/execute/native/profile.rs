//! How often each instruction runs, and how hard each branch is to predict.
//!
//! It comes from short bursts, one instruction at a time, while a region warms up. It decides
//! only the shape of machine code, so a misleading one costs time and nothing else.

use rustc_hash::FxHashMap;

/// Below one in so many, a path is rare and a branch is steady.
const SELDOM: u32 = 8;
/// How many of a branch's latest ways make a pattern. The host remembers many more, so one
/// wrong guess in so many is forgiven.
const PATTERN_LENGTH: u32 = 7;
const FORGIVEN: u32 = 5;

pub(super) struct Profile {
    /// Fewer runs than this say nothing.
    enough: u32,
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
    /// For each pattern, whether a jump followed it last time. That is the guess for the next.
    sequels: u128,
    guesses: u32,
    wrong_guesses: u32,
}

impl Profile {
    pub fn new(enough: u32) -> Self {
        Self { enough, bursts: 0, counts: FxHashMap::default() }
    }

    pub fn start_burst(&mut self) {
        self.bursts += 1;
    }

    pub fn note(&mut self, position: usize, jumps: bool) {
        let count = self.counts.entry(position).or_default();
        if count.burst != self.bursts {
            (count.burst, count.runs_in_burst) = (self.bursts, 0);
        }
        if count.runs_in_burst >= PATTERN_LENGTH {
            let pattern = 1 << (count.history % (1 << PATTERN_LENGTH));
            if (count.sequels & pattern != 0) != jumps {
                count.sequels ^= pattern;
                count.wrong_guesses += 1;
            }
            count.guesses += 1;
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
        let Count { runs, changes, guesses, wrong_guesses, .. } = self.count(branch);
        (runs >= self.enough && changes <= runs / SELDOM)
            || (guesses >= self.enough && wrong_guesses <= guesses / FORGIVEN)
    }

    /// Whether few of the runs that reach `start` go on to reach `position`.
    pub fn is_rare(&self, position: usize, start: usize) -> bool {
        let passes = self.runs(start);
        passes >= self.enough && self.runs(position) <= passes / SELDOM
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
    fn a_path_is_rare_only_beside_one_that_has_been_seen() {
        let profile = profile_of(|pass| pass % 10 == 0);
        assert_eq!([1, 2, 9].map(|position| profile.is_rare(position, 0)), [false, true, true]);
        assert!(!profile.is_rare(2, 9));
    }
}
