//! How often each instruction runs, and how hard each branch is to predict.
//!
//! It comes from short bursts, one instruction at a time, while a region warms up. It decides
//! only the shape of machine code, so a misleading one costs time and nothing else.

use rustc_hash::FxHashMap;

/// Below one in so many, a path is rare and a branch is easy to predict.
const SELDOM: u32 = 8;

pub(super) struct Profile {
    /// Fewer runs than this say nothing.
    enough: u32,
    counts: FxHashMap<usize, Count>,
}

#[derive(Clone, Copy, Default)]
struct Count {
    runs: u32,
    /// How often it has led somewhere else than the time before.
    changes: u32,
    successor: usize,
}

impl Profile {
    pub fn new(enough: u32) -> Self {
        Self { enough, counts: FxHashMap::default() }
    }

    pub fn note(&mut self, position: usize, successor: usize) {
        let count = self.counts.entry(position).or_insert(Count { successor, ..Count::default() });
        *count = Count {
            runs: count.runs.saturating_add(1),
            changes: count.changes.saturating_add(u32::from(count.successor != successor)),
            successor,
        };
    }

    pub fn runs(&self, position: usize) -> u32 {
        self.count(position).runs
    }

    pub fn is_predictable(&self, branch: usize) -> bool {
        let Count { runs, changes, .. } = self.count(branch);
        runs >= self.enough && changes <= runs / SELDOM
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

#[test]
fn a_branch_is_judged_by_how_often_it_changes_its_way() {
    let mut profile = Profile::new(16);
    for pass in 0..100 {
        profile.note(1, if pass < 50 { 2 } else { 3 });
        profile.note(3, 4 + pass % 3 / 2);
        if pass % 10 == 0 {
            profile.note(5, 6);
        }
    }
    assert_eq!([1, 3, 5].map(|branch| profile.is_predictable(branch)), [true, false, false]);
    assert_eq!([3, 5, 9].map(|position| profile.is_rare(position, 1)), [false, true, true]);
    assert!(!profile.is_rare(9, 5));
}
