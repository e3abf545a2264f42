//! One runner's go at one case, and the verdict on it.

use super::outcome::{Ending, Outcome};
pub(crate) use super::subject::Subject;
use crate::conformance::suite::case::Case;
use crate::conformance::suite::expectation::Expectation;
use crate::lang::StackMachine;

/// A case with its trials. There are none if it was left out.
#[derive(Debug)]
pub(crate) struct Tried<'suite> {
    pub case: &'suite Case,
    pub trials: Vec<Trial>,
}

/// One runner's go at one case.
#[derive(Debug)]
pub(crate) struct Trial {
    pub runner: Runner,
    pub outcome: Outcome,
    pub verdict: Verdict,
    /// False when only the verdict of an outside implementation counts.
    pub is_output_judged: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Runner {
    Interp,
    Vm,
    /// Stands in the VM's column when only it fails.
    UnoptimisedVm,
    /// `compile` and then `exec`.
    Machine(StackMachine),
    Outside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Passed,
    DiffersFromExpectation,
    /// The error is the one expected, but its position or chain of calls is not interp's.
    DiffersFromInterp,
}

impl Tried<'_> {
    pub fn passed(&self) -> bool {
        self.trials.iter().all(Trial::passed)
    }

    pub fn in_column(&self, column: Runner) -> Option<&Trial> {
        self.trials.iter().find(|trial| trial.runner.id() == column.id())
    }
}

impl Trial {
    /// Judges a runner whose codes and wording are its own.
    pub(crate) fn by_ending(
        runner: Runner,
        outcome: Outcome,
        expected: &Expectation,
        is_output_judged: bool,
    ) -> Self {
        let passed = outcome.ending == Ending::expected(expected)
            && (!is_output_judged || outcome.output == expected.output);
        let verdict = if passed { Verdict::Passed } else { Verdict::DiffersFromExpectation };
        Self { runner, outcome, verdict, is_output_judged }
    }

    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Passed
    }
}

impl Runner {
    /// Its column's key in JSON.
    pub fn id(self) -> &'static str {
        match self {
            Self::Interp => "interp",
            Self::Vm | Self::UnoptimisedVm => "vm",
            Self::Machine(_) => "machine",
            Self::Outside => "impl",
        }
    }

    /// Whether its errors and warnings are ours, and so can be compared by code and line.
    pub fn gives_codes(self) -> bool {
        matches!(self, Self::Interp | Self::Vm | Self::UnoptimisedVm)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::UnoptimisedVm => "vm --no-optimise",
            Self::Machine(StackMachine::Mp) => "MP",
            Self::Machine(StackMachine::Listing) => "exec",
            _ => self.id(),
        }
    }
}
