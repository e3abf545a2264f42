//! How far a compiler gets with a case that it fails, so that two runs can be compared.
//!
//! A right fix often wins no case, because the next bug is waiting. It still takes cases further.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Serialize};

use crate::conformance::run::external::compiler_output;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::stack_code::OurCode;
use crate::conformance::run::trial::Tried;
use crate::machine::Code;
use crate::machine::watch::{Action, End};
use crate::source::Source;
use crate::suite::case::Case;

/// Only the start of a long run is compared.
const MAX_STEPS: usize = 1_000;

static LINE_NUMBER: LazyLock<Regex> =
    LazyLock::new(|| compiler_output::regex(r"(?i)(?:\blin(?:ha|e)[^0-9A-Za-z]*|\.\w+:)([0-9]+)"));

/// Further is greater: the fields are compared in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Progress {
    is_accepted: bool,
    /// The line that the compiler's complaint names, or 0.
    line: usize,
    /// Whether it wrote code that can be read.
    has_code: bool,
    /// How many bytes at the start of the output are right.
    output: usize,
    /// How many of the things that our code does, its code does too.
    actions: usize,
}

impl Progress {
    /// None if the case passes, or if an invalid program is not rejected. If it is rejected and
    /// its twin is too, this is the progress with the twin.
    pub fn of(tried: &Tried) -> Option<Self> {
        let expected = &tried.case.header.expected;
        let trial = tried.trials.iter().find(|trial| !trial.passed())?;
        let outcome = if expected.is_rejection() { tried.twin.as_ref()? } else { &trial.outcome };
        if !outcome.is_accepted() {
            let line = LINE_NUMBER.captures(&outcome.complaint).and_then(|at| at[1].parse().ok());
            let line = line.filter(|_| outcome.ending == Ending::Rejected).unwrap_or_default();
            return Some(Self { line, ..Self::default() });
        }
        let code = read_code(outcome);
        let pairs = outcome.output.iter().zip(&expected.output);
        Some(Self {
            is_accepted: true,
            line: 0,
            has_code: code.is_some(),
            output: pairs.take_while(|(written, due)| written == due).count(),
            actions: code.and_then(|code| shared_actions(&code, tried.case)).unwrap_or_default(),
        })
    }
}

fn read_code(outcome: &Outcome) -> Option<Code> {
    let object = outcome.object.as_ref()?;
    Code::read_as(&Source::decode("", &object.bytes).ok()?, &object.notation).0
}

/// Without code of ours to compare with, only reaching the end counts.
fn shared_actions(code: &Code, case: &Case) -> Option<usize> {
    let theirs = actions(code, &case.header.input);
    let Some(ours) = OurCode::of(case) else {
        return theirs.get(&(Action::Halt, String::new())).copied();
    };
    let ours = actions(&ours.code, &case.header.input);
    Some(ours.iter().filter_map(|(action, count)| Some(count.min(theirs.get(action)?))).sum())
}

/// How often a run does each thing with each value. Addresses and order are left out, since
/// right code may differ in them.
fn actions(code: &Code, input: &[u8]) -> HashMap<(Action, String), usize> {
    let mut recording = code.record(input, MAX_STEPS);
    if recording.end == End::Failed {
        recording.steps.pop();
    }
    let mut counts = HashMap::new();
    for mut step in recording.steps {
        let value = match step.action {
            Action::Allocate | Action::Address | Action::Jump | Action::Other => continue,
            Action::Write => step.operands.pop(),
            _ => step.result.map(|(value, _)| value),
        };
        *counts
            .entry((step.action, value.map(|value| value.text).unwrap_or_default()))
            .or_default() += 1;
    }
    counts
}
