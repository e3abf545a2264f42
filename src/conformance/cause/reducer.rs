//! Trying variations of a failing program on the compiler, with the reference as judge.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::construct::{Construct, Constructs, constructs};
use super::evidence::Evidence;
use super::failure::{Example, Failure, Symptom, constructs_of, first_error, like};
use super::shrink::{shrink, without_word};
use crate::conformance::run::external::{Implementation, Pace, Settings};
use crate::conformance::run::instructor::reference_of;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Trial, Tried};
use crate::diagnostic::{Locale, Phase};
use crate::lang::{Analysis, Extras, Language};
use crate::source::Source;
use crate::suite::case::Case;
use crate::suite::expectation::Expectation;

/// An edit often makes a loop endless, and no program worth showing needs longer than this.
const REFERENCE_TIMEOUT: Duration = Duration::from_millis(40);
/// The most time for shrinking one program, and for all the experiments together.
const TIME_FOR_ONE: Duration = Duration::from_secs(6);
const TIME_FOR_ALL: Duration = Duration::from_secs(30);

/// Runs the compiler under test on a case, and judges it.
pub(super) type TryProgram<'run> = dyn Fn(&Case) -> Trial + 'run;

/// What says how a variation must behave.
enum Judge {
    BuiltIn(&'static Language),
    Instructor(Box<Implementation>),
}

/// What the judge makes of the program that is being varied.
enum Original {
    Analysis(Box<Analysis>),
    /// The complaint of the instructor's implementation, with its numbers and names blanked.
    Complaint(String),
}

pub(super) struct Reducer<'run> {
    try_program: &'run TryProgram<'run>,
    locale: Locale,
    /// None for a declared language without a reference, whose programs cannot be varied.
    judge: Option<Judge>,
    /// The valid programs that it accepts, and those that it also runs rightly.
    accepted: Evidence,
    passed: Evidence,
    deadline: Instant,
}

impl<'run> Reducer<'run> {
    pub fn new(settings: &Settings, try_program: &'run TryProgram, cases: &[Tried]) -> Self {
        let Settings { language, locale, .. } = *settings;
        let judge = language
            .front_end()
            .map(Judge::BuiltIn)
            .or_else(|| Some(Judge::Instructor(Box::new(reference_of(language, locale)?.ok()?))));
        let ((accepted, passed), deadline) = (Default::default(), Instant::now() + TIME_FOR_ALL);
        let mut reducer = Self { try_program, locale, judge, accepted, passed, deadline };
        for (tried, trial) in cases.iter().flat_map(|tried| Some((tried, tried.trials.first()?))) {
            if shows_acceptance(tried.case, trial) {
                reducer.note_accepted(&constructs_of(tried.case, locale), trial.passed());
            } else if let Some(twin) = trial.passed().then(|| tried.case.twin()).flatten() {
                reducer.note_accepted(&constructs_of(&twin, locale), false);
            }
        }
        reducer
    }

    /// The programs that lack this symptom.
    pub fn evidence(&self, symptom: Symptom) -> &Evidence {
        if matches!(symptom, Symptom::Misrun(_)) { &self.passed } else { &self.accepted }
    }

    pub fn can_experiment(&self) -> bool {
        self.judge.is_some() && Instant::now() < self.deadline
    }

    /// The smallest program found that fails in the same way, unless that is the failure's own.
    pub fn shrink(&mut self, failure: &Failure) -> Option<Example> {
        let (case, deadline) = (&failure.example.case, Instant::now() + TIME_FOR_ONE);
        let before = self.original(case)?;
        let mut smallest = None;
        shrink(case.language.lexicon, case.program(), |text| {
            if Instant::now() > deadline {
                return ControlFlow::Break(());
            }
            let fails_alike = |example: &Example| {
                example.symptom() == failure.symptom && example.message() == failure.message
            };
            let example = self.try_variation(failure, text, &before).filter(fails_alike);
            ControlFlow::Continue(example.map(|example| smallest = Some(example)).is_some())
        });
        smallest
    }

    /// What else is wrong with a program, once the lines with `word` are gone.
    pub fn look_behind(&mut self, failure: &Failure, word: &str) -> Option<Example> {
        let case = &failure.example.case;
        let text = without_word(case.language.lexicon, case.program(), word);
        self.try_variation(failure, &text, &self.original(case)?)
    }

    /// None unless the variation is a fair one and fails. One that passes becomes evidence.
    fn try_variation(
        &mut self,
        failure: &Failure,
        text: &str,
        before: &Original,
    ) -> Option<Example> {
        let (case, constructs) = self.fair_variation(failure, text, before)?;
        let trial = (self.try_program)(&case);
        if shows_acceptance(&case, &trial) {
            self.note_accepted(&constructs, trial.passed());
        }
        (!trial.passed()).then_some(Example { case, trial })
    }

    /// The reference must give it the same verdict, on no further decision. Nor may it bring in a
    /// construct that is not known to work, or one fault would turn into another.
    fn fair_variation(
        &self,
        failure: &Failure,
        text: &str,
        before: &Original,
    ) -> Option<(Case, Constructs)> {
        let (original, locale) = (&failure.example.case, self.locale);
        let source = Source::decode(original.name(), text.as_bytes()).ok()?;
        let evidence = self.evidence(failure.symptom);
        let tried_constructs = |tree| {
            let constructs = constructs(original.language, text, tree, locale);
            let is_untried = |construct: &Construct| {
                construct.is_simple()
                    && !failure.constructs.contains(construct)
                    && !evidence.vouches_for(construct)
            };
            let is_exempt = original.header.expected.is_rejection() || evidence.is_empty();
            (is_exempt || !constructs.iter().any(is_untried)).then_some(constructs)
        };
        match (self.judge.as_ref()?, before) {
            (&Judge::BuiltIn(language), Original::Analysis(before)) => {
                let analysis = analyse(language, &source);
                if first_error(&analysis, locale) != first_error(before, locale)
                    || !analysis.decisions.is_subset(&before.decisions)
                    || (!is_sound_elsewhere(language, &source, &analysis)
                        && is_sound_elsewhere(language, &original.source, before))
                {
                    return None;
                }
                let constructs = tried_constructs(analysis.program())?;
                let reference = Reference { timeout: REFERENCE_TIMEOUT, locale };
                let expected = reference.expectation(language, &source, &original.header.input)?;
                let code = expected.error.as_ref().and_then(|error| error.code.as_deref());
                let is_alike = failure.error_code().is_none() || code == failure.error_code();
                let is_alike = is_alike
                    && Ending::expected(&expected) == Ending::expected(&original.header.expected);
                is_alike.then(|| (like(original, source, expected), constructs))
            }
            (Judge::Instructor(reference), Original::Complaint(before)) => {
                let constructs = tried_constructs(None)?;
                let expected =
                    Expectation { output: Vec::new(), ..original.header.expected.clone() };
                let mut example = on_reference(reference, like(original, source, expected));
                let is_alike = example.trial.outcome.ending
                    == Ending::expected(&original.header.expected)
                    && example.message() == *before;
                example.case.header.expected.output = example.trial.outcome.output;
                is_alike.then_some((example.case, constructs))
            }
            _ => None,
        }
    }

    fn original(&self, case: &Case) -> Option<Original> {
        Some(match self.judge.as_ref()? {
            Judge::BuiltIn(language) => {
                Original::Analysis(Box::new(analyse(language, &case.source)))
            }
            Judge::Instructor(reference) => {
                Original::Complaint(on_reference(reference, case.clone()).message())
            }
        })
    }

    fn note_accepted(&mut self, constructs: &Constructs, has_passed: bool) {
        self.accepted.add(constructs);
        if has_passed {
            self.passed.add(constructs);
        }
    }
}

fn on_reference(reference: &Implementation, case: Case) -> Example {
    Example { trial: reference.trial(&case, Pace::Hurried), case }
}

/// An interpreter that stops with an error may have done so before it ran anything.
fn shows_acceptance(case: &Case, Trial { outcome, .. }: &Trial) -> bool {
    outcome.is_compiled || (case.header.expected.error.is_none() && outcome.is_accepted())
}

/// Whether the program is well formed but for the line of its error. One error can hide others,
/// and a program cut down to its faulty token alone would mean nothing to its reader.
fn is_sound_elsewhere(language: &Language, source: &Source, analysis: &Analysis) -> bool {
    let error = analysis.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    let Some(span) = error.and_then(|error| error.span) else { return true };
    let mut text = source.text().to_owned();
    text.replace_range(source.line_span(source.line_of(span.start)).range(), "");
    Source::decode("", text.as_bytes()).is_ok_and(|rest| {
        let diagnostics = language.analyse_with(&rest, Extras::NONE).diagnostics;
        diagnostics.iter().all(|each| !each.is_error() || each.code.phase() > Phase::Parse)
    })
}

/// Most variations are nonsense, and nobody needs a fix for them.
fn analyse(language: &Language, source: &Source) -> Analysis {
    language.analyse_with(source, Extras { fixes: false, decisions: true })
}
