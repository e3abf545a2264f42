//! The ladder: the smallest programs, in the order in which a code generator is written.
//!
//! Each step adds one thing to those below it, so the lowest step that fails names the bug.

use serde::Serialize;

use super::construct::{Construct, Constructs};
use super::failure::constructs_of;
use crate::conformance::run::trial::Tried;
use crate::diagnostic::{Locale, Message};
use crate::suite::case::Case;

catalog! {
    phrases {
        CLIMBED: "Ladder: all {steps} steps pass.", "Escada: todos os {steps} degraus passam.";
        STUCK:
            "Ladder: {climbed} of {steps} steps climbed, and {passed} pass in all. Step {number} is next: {title}.",
            "Escada: {climbed} de {steps} degraus vencidos, e {passed} passam ao todo. O próximo é o degrau {number}: {title}.";
    }
}

/// How far up a compiler is.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Ladder {
    pub steps: usize,
    /// How many pass before the first that fails.
    pub climbed: usize,
    pub passed: usize,
    pub next: Option<Step>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Step {
    /// From 1 to `of`.
    pub number: usize,
    pub of: usize,
    /// The name of its case.
    pub case: String,
    /// What it adds.
    pub title: String,
}

/// A step that fails, with what marks a program as one that would fail there too.
pub(super) struct FailingStep {
    pub step: Step,
    needs: Needs,
}

enum Needs {
    /// The constructs that it is the first step to have.
    AnyOf(Vec<Construct>),
    /// It adds only a combination, which no passing step has.
    AllOf(Vec<Construct>),
    /// What it adds is nothing that a construct names.
    Unknown,
}

impl Ladder {
    /// None if no step was run.
    pub fn of(cases: &[Tried], locale: Locale) -> Option<Self> {
        let steps = steps(cases);
        let climbed = steps.iter().take_while(|tried| tried.passed()).count();
        (!steps.is_empty()).then(|| Self {
            steps: steps.len(),
            climbed,
            passed: steps.iter().filter(|tried| tried.passed()).count(),
            next: steps.get(climbed).map(|tried| Step::new(climbed, &steps, tried.case, locale)),
        })
    }

    pub fn sentence(&self) -> Message {
        let Some(Step { number, title, .. }) = &self.next else {
            return CLIMBED.with("steps", self.steps);
        };
        let counts = STUCK.with("climbed", self.climbed).with("steps", self.steps);
        counts.with("passed", self.passed).with("number", number).with("title", title)
    }
}

impl Step {
    fn new(index: usize, steps: &[&Tried], case: &Case, locale: Locale) -> Self {
        let title = case.shows(locale).trim_end_matches('.').to_owned();
        Self { number: index + 1, of: steps.len(), case: case.name().to_owned(), title }
    }
}

impl FailingStep {
    /// The lowest first.
    pub fn all(cases: &[Tried], locale: Locale) -> Vec<Self> {
        let steps = steps(cases);
        let constructs =
            Vec::from_iter(steps.iter().map(|tried| constructs_of(tried.case, locale)));
        let passing = || steps.iter().zip(&constructs).filter(|(tried, _)| tried.passed());
        let failing_step = |(index, tried): (usize, &&Tried)| {
            let own = constructs[index].iter().filter(|construct| construct.is_simple());
            let own: Vec<_> = own.cloned().collect();
            let is_new = |construct: &&Construct| {
                constructs[..index].iter().all(|lower| !lower.contains(*construct))
            };
            let (working, doubtful): (Vec<_>, Vec<_>) = (own.iter().filter(is_new).cloned())
                .partition(|construct| passing().any(|(_, has)| has.contains(construct)));
            // A higher step may pass by luck, so it clears a construct only if another is left.
            let new = if doubtful.is_empty() { working } else { doubtful };
            let needs = match new.is_empty() {
                false => Needs::AnyOf(new),
                true if own.is_empty() || passing().any(|(_, has)| has_all(has, &own)) => {
                    Needs::Unknown
                }
                true => Needs::AllOf(own),
            };
            Self { step: Step::new(index, &steps, tried.case, locale), needs }
        };
        steps.iter().enumerate().filter(|(_, tried)| !tried.passed()).map(failing_step).collect()
    }

    pub fn is_needed_by(&self, program: &Constructs) -> bool {
        match &self.needs {
            Needs::AnyOf(constructs) => constructs.iter().any(|each| program.contains(each)),
            Needs::AllOf(constructs) => has_all(program, constructs),
            Needs::Unknown => false,
        }
    }
}

/// Those that were run and judged by their output, from the lowest.
fn steps<'run>(cases: &'run [Tried<'run>]) -> Vec<&'run Tried<'run>> {
    let is_step = |tried: &&Tried| {
        tried.case.header.step.is_some() && tried.trials.iter().any(|trial| trial.is_output_judged)
    };
    let mut steps: Vec<_> = cases.iter().filter(is_step).collect();
    steps.sort_by_key(|tried| tried.case.header.step);
    steps
}

fn has_all(program: &Constructs, constructs: &[Construct]) -> bool {
    constructs.iter().all(|each| program.contains(each))
}
