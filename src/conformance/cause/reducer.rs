//! Trying variations of a failing program on the compiler, with the reference as judge.
//!
//! A variation is first given to the reference, which must give it the same verdict. Only then is
//! the compiler run. A variation that passes becomes evidence that its constructs work.
//!
//! The effort is counted in units of work, never in seconds, so that the same compiler always gets
//! the same report.

use std::ops::ControlFlow;

use super::construct::{Construct, Constructs, constructs};
use super::evidence::Evidence;
use super::failure::{Example, Failure, Symptom, constructs_of, first_error, like};
use super::shrink::{shrink, without_word};
use crate::ast::Program;
use crate::conformance::run::external::{Implementation, Settings, TimeLimit};
use crate::conformance::run::instructor::reference_of;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Trial, Tried};
use crate::diagnostic::{Locale, Phase};
use crate::interp::{self, Event, Observer, State};
use crate::lang::{Analysis, Extras, Language};
use crate::runtime::{Console, Trap};
use crate::source::Source;
use crate::stack;
use crate::suite::case::Case;
use crate::suite::expectation::Expectation;

/// An edit often makes a loop endless, and no program worth showing runs longer than this.
const MAX_EVENTS: usize = 5_000;
/// The work that one set of experiments may do, and what each thing costs.
const BUDGET: usize = 1_200;
const ANALYSIS_COST: usize = 1;
const REFERENCE_RUN_COST: usize = 2;
const RUN_COST: usize = 8;
const HANG_COST: usize = 100;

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
    work_left: usize,
}

impl<'run> Reducer<'run> {
    pub fn new(settings: &Settings, try_program: &'run TryProgram, cases: &[Tried]) -> Self {
        let Settings { language, locale, .. } = *settings;
        let judge = language
            .front_end()
            .map(Judge::BuiltIn)
            .or_else(|| Some(Judge::Instructor(Box::new(reference_of(language, locale)?.ok()?))));
        let (accepted, passed, work_left) = Default::default();
        let mut reducer = Self { try_program, locale, judge, accepted, passed, work_left };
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
        self.judge.is_some()
    }

    /// Starts a new set of experiments.
    pub fn renew_budget(&mut self) {
        self.work_left = BUDGET;
    }

    pub fn has_budget(&self) -> bool {
        self.work_left > 0
    }

    /// The smallest program found that fails in the same way, unless that is the failure's own.
    pub fn shrink(&mut self, failure: &Failure) -> Option<Example> {
        self.renew_budget();
        let case = &failure.example.case;
        let before = self.original(case)?;
        let mut smallest = None;
        shrink(case.language.lexicon, case.program(), |text| {
            if !self.has_budget() {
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
    pub fn try_without(&mut self, failure: &Failure, word: &str) -> Option<Example> {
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
        let is_built_in = matches!(self.judge, Some(Judge::BuiltIn(_)));
        self.spend(if is_built_in { ANALYSIS_COST } else { REFERENCE_RUN_COST });
        let (case, constructs) = self.fair_variation(failure, text, before)?;
        let trial = (self.try_program)(&case);
        let hangs = matches!(trial.outcome.ending, Ending::TimedOut | Ending::Flooded);
        self.spend(if hangs && !trial.outcome.is_compiled { HANG_COST } else { RUN_COST });
        if shows_acceptance(&case, &trial) {
            self.note_accepted(&constructs, trial.passed());
        }
        (!trial.passed()).then_some(Example { case, trial })
    }

    /// The reference must give it the same verdict, on no further decision. Nor may it bring in a
    /// construct that is not known to work, or one bug would turn into another.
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
                    && !evidence.is_known_to_work(construct)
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
                let input = &original.header.input;
                if analysis.program().is_some_and(|program| runs_long(program, input)) {
                    return None;
                }
                let expected = Reference::new(locale).expectation(language, &source, input)?;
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
                // This run also shows how long the reference takes, and so sets the later limits.
                let trial = reference.trial(case, TimeLimit::Full);
                Original::Complaint(Example { case: case.clone(), trial }.message())
            }
        })
    }

    fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    fn note_accepted(&mut self, constructs: &Constructs, has_passed: bool) {
        self.accepted.add(constructs);
        if has_passed {
            self.passed.add(constructs);
        }
    }
}

/// Whether a run takes more than [`MAX_EVENTS`] statements and tests.
fn runs_long(program: &Program, mut input: &[u8]) -> bool {
    struct Counter(usize);
    impl Observer for Counter {
        fn observe(&mut self, _: Event, _: &State) -> Result<(), Trap> {
            self.0 += 1;
            if self.0 > MAX_EVENTS { Err(Trap::TimedOut) } else { Ok(()) }
        }
    }
    let (mut counter, mut output) = (Counter(0), std::io::sink());
    let mut console = Console::new(&mut input, &mut output);
    let finished =
        stack::with_room(|| interp::run_observed(program, &mut console, Some(&mut counter)));
    finished.is_err_and(|fault| fault.trap == Trap::TimedOut)
}

fn on_reference(reference: &Implementation, case: Case) -> Example {
    Example { trial: reference.trial(&case, TimeLimit::Shortened), case }
}

/// An interpreter that stops with an error may have done so before it ran anything.
fn shows_acceptance(case: &Case, Trial { outcome, .. }: &Trial) -> bool {
    outcome.is_compiled || (case.header.expected.error.is_none() && outcome.is_accepted())
}

/// Whether the program is well formed but for the line of its error. One error can hide others,
/// and a program cut down to its wrong token alone would mean nothing to its reader.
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
