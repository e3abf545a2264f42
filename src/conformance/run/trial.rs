//! One runner's go at one case, and the verdict on it.

use super::outcome::{Ending, Outcome};
use crate::diagnostic::{Message, Phase, Phrase};
use crate::lang::StackMachine;
use crate::suite::case::Case;
use crate::suite::expectation::Expectation;
use crate::suite::header::{Header, OutputRule};
use crate::suite::manifest::TokenTopic;

/// In the order that a compiler is written.
pub(crate) const STAGES: [Phase; 4] = [Phase::Lex, Phase::Parse, Phase::Check, Phase::Run];

/// The checks of keywords weigh this many times all other token checks, since the course's
/// languages differ in little else.
pub(crate) const KEYWORDS_WEIGHT: usize = 3;

/// A case with its trials. There are none if it was left out.
#[derive(Clone, Debug)]
pub(crate) struct Tried<'suite> {
    pub case: &'suite Case,
    pub trials: Vec<Trial>,
    /// What an external implementation made of the twin, if that lost it the case.
    pub twin: Option<Outcome>,
    /// What it is about, if it is a token check and not a case of the suite.
    pub topic: Option<TokenTopic>,
}

/// One runner's go at one case.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub runner: Runner,
    pub outcome: Outcome,
    pub verdict: Verdict,
    /// False when only the verdict of an external implementation counts.
    pub is_output_judged: bool,
    /// Only for a token check that has failed.
    pub mismatch: Option<Box<Mismatch>>,
}

/// How a lexer fails a token check.
#[derive(Clone, Debug)]
pub(crate) struct Mismatch {
    /// The phrase of the title, which checks that fail in one way share.
    pub failure: &'static Phrase,
    pub title: Message,
    pub lexeme: String,
    /// For the check's program, and then for the one that it was compared with, if any.
    pub excerpts: Vec<Excerpt>,
}

/// A small program, and what a lexer printed for it as printable lines.
#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct Excerpt {
    pub program: String,
    pub printed: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Runner {
    Interp,
    Vm,
    /// Stands in the VM's column when only it fails.
    UnoptimisedVm,
    /// `compile` and then `exec`.
    Machine(StackMachine),
    External,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Passed,
    DiffersFromExpectation,
    /// The error is the one expected, but its position or chain of calls is not interp's.
    DiffersFromInterp,
    /// It rejects the program, but does not accept its twin, so the case shows nothing.
    Unearned,
}

impl<'suite> Tried<'suite> {
    pub fn new(case: &'suite Case, trials: Vec<Trial>) -> Self {
        Self { case, trials, twin: None, topic: None }
    }

    /// A rejection counts only if the case's twin, where it has one, is accepted.
    pub fn with_twin(
        case: &'suite Case,
        mut trial: Trial,
        run: impl FnOnce(&Case) -> Outcome,
    ) -> Self {
        let twin = trial.passed().then(|| case.twin()).flatten();
        let twin = twin.map(|twin| run(&twin)).filter(|outcome| !outcome.is_accepted());
        if twin.is_some() {
            trial.verdict = Verdict::Unearned;
        }
        Self { twin, ..Self::new(case, vec![trial]) }
    }

    /// How an external implementation would have fared if it were judged only up to `stage`.
    pub fn at_stage(&self, stage: Phase) -> Self {
        let expected = &self.case.header.expected;
        let judge = |trial: &Trial| {
            if stage == Phase::Run || expected.is_rejection() {
                return trial.clone();
            }
            let outcome = match trial.outcome.is_accepted() {
                true => Outcome::new(Ending::Accepted, Vec::new(), String::new()),
                false => trial.outcome.clone(),
            };
            Trial::by_ending(trial.runner, outcome, expected, false)
        };
        let trials = self.trials.iter().filter(|_| self.case.counts_at(stage)).map(judge);
        Self { twin: self.twin.clone(), ..Self::new(self.case, trials.collect()) }
    }

    pub fn passed(&self) -> bool {
        self.trials.iter().all(Trial::passed)
    }

    pub fn in_column(&self, column: Runner) -> Option<&Trial> {
        self.trials.iter().find(|trial| trial.runner.id() == column.id())
    }
}

impl Trial {
    /// Judges a run by its ending, and by as much of its output as the case states.
    pub(crate) fn by_header(runner: Runner, mut outcome: Outcome, header: &Header) -> Self {
        if header.output_rule == OutputRule::Trimmed {
            outcome.output.truncate(outcome.output.trim_ascii_end().len());
        }
        let is_output_judged = header.output_rule != OutputRule::Unstated;
        Self::by_ending(runner, outcome, &header.expected, is_output_judged)
    }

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
        Self { runner, outcome, verdict, is_output_judged, mismatch: None }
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
            Self::External => "impl",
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
