//! A program on which some implementation differs from the reference.

use super::generated_case::GeneratedCase;
use crate::conformance::run::trial::Trial;
use crate::suite::case::Case;

/// Runs a case on each implementation under test.
pub(super) type Judge<'run> = dyn Fn(&Case) -> Vec<Trial> + Sync + 'run;

pub(crate) struct Finding {
    /// The seed of the program, or of the one that it was shrunk from.
    pub seed: u64,
    pub(super) generated: GeneratedCase,
    /// At least one has failed.
    pub(super) trials: Vec<Trial>,
}

impl Finding {
    /// Runs the program. `None` if it shows no difference.
    pub(super) fn of(seed: u64, generated: GeneratedCase, judge: &Judge) -> Option<Self> {
        let trials = judge(&generated.case);
        (!trials.iter().all(Trial::passed)).then_some(Self { seed, generated, trials })
    }

    pub fn lines(&self) -> usize {
        self.generated.text().lines().count()
    }

    pub(super) fn failures(&self) -> impl Iterator<Item = &Trial> {
        self.trials.iter().filter(|trial| !trial.passed())
    }

    pub(super) fn first_failure(&self) -> &Trial {
        self.failures().next().unwrap_or(&self.trials[0])
    }
}
