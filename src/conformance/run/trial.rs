//! Trying every case on an implementation, in parallel.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::outcome::Outcome;
use super::outside::Implementation;
use super::reference::Reference;
use crate::conformance::suite::case::{Case, Expectation};
use crate::lang::{Language, StackMachine};
use crate::stack;

/// How much output a trial keeps beyond the length expected. A flood per case adds up.
const SURPLUS_KEPT: usize = 2048;

/// What is being tested.
pub(crate) enum Subject {
    Reference(Reference),
    Outside(Implementation),
}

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

impl Subject {
    /// In the order of `cases`. `advance` is called as each is done.
    pub fn try_all<'suite>(
        &self,
        cases: &'suite [Case],
        advance: impl Fn() + Sync,
    ) -> Vec<Tried<'suite>> {
        let done: Vec<_> = cases.iter().map(|_| OnceLock::new()).collect();
        let next = AtomicUsize::new(0);
        let work = || {
            stack::with_room(|| {
                let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for index in indexes.take_while(|&index| index < cases.len()) {
                    done[index].get_or_init(|| self.try_case(&cases[index]));
                    advance();
                }
            })
        };
        let workers = thread::available_parallelism().map_or(1, usize::from).min(cases.len());
        thread::scope(|scope| {
            for _ in 1..workers {
                // A thread that cannot start leaves its share to the others.
                let _ = thread::Builder::new().spawn_scoped(scope, work);
            }
            work();
        });
        let trials = done.into_iter().map(|trials| trials.into_inner().unwrap_or_default());
        cases.iter().zip(trials).map(|(case, trials)| Tried { case, trials }).collect()
    }

    /// The columns of a language's table.
    pub fn runners(&self, language: &Language) -> Vec<Runner> {
        match self {
            Self::Reference(_) => {
                let machine = language.stack_machine.map(Runner::Machine);
                [Runner::Interp, Runner::Vm].into_iter().chain(machine).collect()
            }
            Self::Outside(_) => vec![Runner::Outside],
        }
    }

    pub fn outside(&self) -> Option<&Implementation> {
        match self {
            Self::Reference(_) => None,
            Self::Outside(implementation) => Some(implementation),
        }
    }

    fn try_case(&self, case: &Case) -> Vec<Trial> {
        let mut trials = match self {
            Self::Reference(reference) => reference.try_case(case),
            Self::Outside(implementation) => {
                let (input, expected) = (&case.header.input, &case.header.expected);
                Vec::from_iter(implementation.trial(case.program(), input, expected))
            }
        };
        for Trial { outcome, .. } in &mut trials {
            outcome.output.truncate(case.header.expected.output.len() + SURPLUS_KEPT);
            outcome.output.shrink_to_fit();
        }
        trials
    }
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
        let passed = outcome.ending == expected.ending()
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
