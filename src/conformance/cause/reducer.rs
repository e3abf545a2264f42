//! Trying variations of a failing program on the compiler, with the reference as judge.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::construct::{Construct, Constructs, constructs};
use super::evidence::Evidence;
use super::failure::{Example, Failure, Symptom, constructs_of, first_error, like};
use super::shrink::{shrink, without_word};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Trial, Tried};
use crate::diagnostic::{Locale, Phase};
use crate::lang::{Analysis, Extras, Language};
use crate::source::Source;
use crate::suite::case::Case;

/// An edit often makes a loop endless, and no program worth showing needs longer than this.
const REFERENCE_TIMEOUT: Duration = Duration::from_millis(40);
/// The most time for shrinking one program, and for all the experiments together.
const TIME_FOR_ONE: Duration = Duration::from_secs(6);
const TIME_FOR_ALL: Duration = Duration::from_secs(30);

/// Runs the compiler under test on a case, and judges it.
pub(super) type TryProgram<'run> = dyn Fn(&Case) -> Trial + 'run;

pub(super) struct Reducer<'run> {
    try_program: &'run TryProgram<'run>,
    locale: Locale,
    /// The valid programs that it accepts, and those that it also runs rightly.
    accepted: Evidence,
    passed: Evidence,
    deadline: Instant,
}

impl<'run> Reducer<'run> {
    pub fn new(try_program: &'run TryProgram, cases: &[Tried], locale: Locale) -> Self {
        let (accepted, passed) = Default::default();
        let mut reducer =
            Self { try_program, locale, accepted, passed, deadline: Instant::now() + TIME_FOR_ALL };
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

    pub fn has_time(&self) -> bool {
        Instant::now() < self.deadline
    }

    /// The smallest program found that fails in the same way, unless that is the failure's own.
    pub fn shrink(&mut self, failure: &Failure) -> Option<Example> {
        let (case, deadline) = (&failure.example.case, Instant::now() + TIME_FOR_ONE);
        let before = analyse(case.language, &case.source);
        let mut smallest = None;
        shrink(case.language, case.program(), |text| {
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
        let text = without_word(case.language, case.program(), word);
        self.try_variation(failure, &text, &analyse(case.language, &case.source))
    }

    /// None unless the variation is a fair one and fails. One that passes becomes evidence.
    fn try_variation(
        &mut self,
        failure: &Failure,
        text: &str,
        before: &Analysis,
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
        before: &Analysis,
    ) -> Option<(Case, Constructs)> {
        let (original, locale) = (&failure.example.case, self.locale);
        let (language, header) = (original.language, &original.header);
        let source = Source::decode(original.name(), text.as_bytes()).ok()?;
        let analysis = analyse(language, &source);
        let is_rejected = analysis.program().is_none();
        if first_error(&analysis, locale) != first_error(before, locale)
            || !analysis.decisions.is_subset(&before.decisions)
        {
            return None;
        }
        if !is_sound_elsewhere(language, &source, &analysis)
            && is_sound_elsewhere(language, &original.source, before)
        {
            return None;
        }
        let constructs = constructs(language, text, &analysis, locale);
        let evidence = self.evidence(failure.symptom);
        let is_untried = |construct: &Construct| {
            construct.is_simple()
                && !failure.constructs.contains(construct)
                && !evidence.vouches_for(construct)
        };
        if !is_rejected && !evidence.is_empty() && constructs.iter().any(is_untried) {
            return None;
        }
        let reference = Reference { timeout: REFERENCE_TIMEOUT, locale };
        let expected = reference.expectation(language, &source, &header.input)?;
        let code = expected.error.as_ref().map(|error| error.code.as_str());
        (code == failure.error_code()).then_some(())?;
        Some((like(original, source, expected), constructs))
    }

    fn note_accepted(&mut self, constructs: &Constructs, has_passed: bool) {
        self.accepted.add(constructs);
        if has_passed {
            self.passed.add(constructs);
        }
    }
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
