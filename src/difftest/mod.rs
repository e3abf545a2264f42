//! Differential testing: generated programs, and shrinking those that show a difference.
//!
//! ```text
//! seed -> generate -> tree -+-> print  -+-> specimen (a suite case) -> judge -> finding -> shrink
//!                           +-> oracle -+
//! ```
//!
//! Only `languages` knows one language from another. `docs/difftest.md` is for users.

mod generate;
mod languages;
mod oracle;
mod print;
mod profile;
mod report;
mod shrink;
mod specimen;
#[cfg(test)]
mod tests;
mod tree;

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::Instant;

use self::specimen::Specimen;
use crate::conformance::run::trial::Trial;
use crate::lang::Language;
use crate::stack;
use crate::suite::case::Case;

/// A shrunk program of more lines sends the search on, within these bounds.
const SHORT_ENOUGH: usize = 16;
const FURTHER_TRIES: u32 = 3;
const FURTHER_PROGRAMS: u64 = 150;

/// Tries a case on each implementation under test.
pub(crate) type Judge<'run> = dyn Fn(&Case) -> Vec<Trial> + Sync + 'run;

/// Each decision that a program may rest on, with the statement that does, if one does.
type Reliances = BTreeSet<(&'static str, Option<tree::StatementId>)>;

/// The programs to try. Each has its own seed, one more than the last's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Campaign {
    pub language: &'static Language,
    pub first_seed: u64,
    pub count: u64,
    /// Keeps to programs that rest on no decision.
    pub portable: bool,
}

/// A program on which some implementation differs from the reference.
pub(crate) struct Finding {
    /// Of the program that it is, or was shrunk from.
    pub seed: u64,
    specimen: Specimen,
    /// At least one has failed.
    trials: Vec<Trial>,
}

/// The Do::Block program for a seed, which is valid and ends soon, and its input.
#[cfg(test)]
pub(crate) fn program(seed: u64, portable: bool) -> (String, Vec<u8>) {
    let language = crate::lang::LANGUAGES[0];
    let case = Campaign { language, first_seed: seed, count: 1, portable }.case(0);
    (case.source.text().to_owned(), case.header.input)
}

impl Campaign {
    pub fn seed(self, index: u64) -> u64 {
        self.first_seed.wrapping_add(index)
    }

    /// The first difference, after `shrink`. If that leaves it long, the next few get a
    /// turn, as a fault may have shown by a roundabout way. `advance` hears of each program.
    pub fn hunt(
        self,
        judge: &Judge,
        advance: impl Fn() + Sync,
        mut shrink: impl FnMut(Finding) -> Finding,
    ) -> Option<Finding> {
        let first = self.search(0, judge, &advance)?;
        let mut latest = first.seed;
        let mut best = shrink(first);
        for _ in 0..FURTHER_TRIES {
            let next = latest.wrapping_sub(self.first_seed) + 1;
            let rest =
                Self { count: self.count.min(next.saturating_add(FURTHER_PROGRAMS)), ..self };
            let Some(found) =
                (best.lines() > SHORT_ENOUGH).then(|| rest.search(next, judge, &advance)).flatten()
            else {
                break;
            };
            latest = found.seed;
            best = std::cmp::min_by_key(best, shrink(found), Finding::lines);
        }
        Some(best)
    }

    /// The earliest difference from `start` on, however the threads happen to run.
    fn search(self, start: u64, judge: &Judge, advance: impl Fn() + Sync) -> Option<Finding> {
        let (next, end) = (AtomicU64::new(start), AtomicU64::new(self.count));
        let findings = Mutex::new(Vec::new());
        let work = || {
            stack::with_room(|| {
                let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for index in indexes.take_while(|&index| index < end.load(Ordering::Relaxed)) {
                    if let Some(finding) =
                        Finding::of(self.seed(index), self.specimen(index), judge)
                    {
                        end.fetch_min(index, Ordering::Relaxed);
                        findings.lock().expect("no worker panics").push((index, finding));
                    }
                    advance();
                }
            })
        };
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism().map_or(1, usize::from) {
                // A thread that cannot start leaves its share to the others.
                let _ = stack::roomy_thread().spawn_scoped(scope, work);
            }
            work();
        });
        findings
            .into_inner()
            .ok()?
            .into_iter()
            .min_by_key(|(index, _)| *index)
            .map(|(_, finding)| finding)
    }

    /// One program as a case, with the reference's result as what is expected.
    #[cfg(test)]
    pub fn case(self, index: u64) -> Case {
        self.specimen(index).case
    }

    fn specimen(self, index: u64) -> Specimen {
        let profile = languages::profile_of(self.language);
        Specimen::new(self.language, generate::generate(profile, self.seed(index), self.portable))
    }
}

impl Finding {
    fn of(seed: u64, specimen: Specimen, judge: &Judge) -> Option<Self> {
        let trials = judge(&specimen.case);
        (!trials.iter().all(Trial::passed)).then_some(Self { seed, specimen, trials })
    }

    /// The smallest program found by `deadline` that shows the same kind of difference.
    pub fn shrunk(&self, judge: &Judge, deadline: Option<Instant>) -> Option<Self> {
        stack::with_room(|| shrink::shrink(self, judge, deadline))
    }

    /// Tries the program once more. `None` if the difference does not come again.
    pub fn confirmed(self, judge: &Judge) -> Option<Self> {
        Self::of(self.seed, self.specimen, judge)
    }

    pub fn lines(&self) -> usize {
        self.specimen.text().lines().count()
    }

    fn failure(&self) -> &Trial {
        self.trials.iter().find(|trial| !trial.passed()).unwrap_or(&self.trials[0])
    }
}
