//! Chooses the remedy for one error.

use super::FrontEnd;
use super::draft::{Budget, Draft, Trial};
use super::effect::{Effect, Judge};
use super::remedy::{Origin, Repair};
use super::reports::{Report, Reports};
use super::{habits, spellings};
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Phase};
use crate::lang::shared::lex::Lexed;

/// The most times that the whole text is read for the known remedies of one error, and again
/// for its guesses.
pub(super) const MAX_READINGS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Search<'draft> {
    pub language: &'draft FrontEnd,
    pub draft: &'draft Draft<'draft>,
    /// The draft's tokens.
    pub lexed: &'draft Lexed<'draft>,
    pub error: &'draft Diagnostic,
    pub budget: &'draft Budget,
}

/// A remedy that works, and the draft that it makes.
pub(super) struct Candidate<'draft> {
    pub remedy: Repair<'draft>,
    pub trial: Trial,
    pub effect: Effect,
}

impl Candidate<'_> {
    /// The less the better.
    pub fn cost(&self) -> (Effect, usize) {
        (self.effect, self.trial.errors_left())
    }

    /// Whether to look no further than this, which is no guess.
    fn is_beyond_doubt(&self, reports: &Reports) -> bool {
        let remedy = &self.remedy;
        self.effect == Effect::Mends
            && match remedy.origin {
                _ if !remedy.is_offered() || reports.has(remedy.mistake()) => true,
                Origin::Spelling => self.trial.draft.errors.is_empty(),
                // What looks like one token too many may be a name too few.
                Origin::Suggestion
                    if remedy.only_deletes() && remedy.error.code.phase() == Phase::Parse =>
                {
                    self.trial.draft.errors.is_empty()
                }
                _ => remedy.is_evident() && self.brings_no_error(),
            }
    }

    pub fn brings_no_error(&self) -> bool {
        self.effect == Effect::Mends && self.trial.new_errors().len() == 0
    }
}

impl<'draft> Search<'draft> {
    /// The reports of the errors that the best remedy fixes, and the draft that it makes.
    /// Guesses are tried if there is an offset to `parse_from`, which is past the errors that
    /// could not be fixed.
    pub fn run(&self, parse_from: Option<u32>, reports: &Reports) -> Option<(Vec<Report>, Trial)> {
        let mut known = None;
        for remedy in self.known_remedies().into_iter().take(MAX_READINGS) {
            keep_better(&mut known, self.attempt(remedy));
            if known.as_ref().is_some_and(|best| best.is_beyond_doubt(reports)) {
                return known.and_then(|best| self.spread(best));
            }
        }
        let guessed = parse_from.and_then(|parse_from| self.best_guess(parse_from, reports));
        // Of two that do equally well, the first is kept.
        let (mut best, second) = match known.as_ref().is_some_and(|it| it.remedy.is_evident()) {
            true => (known, guessed),
            false => (guessed, known),
        };
        keep_better(&mut best, second);
        best.and_then(|best| self.spread(best))
    }

    /// The position of the token at which the error was found.
    pub fn stuck(&self) -> usize {
        self.lexed.index_at(self.error.found_at().start)
    }

    /// The position of the token that the error points at.
    pub fn blamed(&self) -> usize {
        self.lexed.index_at(self.error.span.unwrap_or_default().start)
    }

    /// Whether the error says what is wrong, and not merely what was expected.
    pub fn is_explained(&self) -> bool {
        let plain = [
            &EXPECTED,
            &EXPECTED_VALUE,
            &UNCLOSED_BRACKET,
            &NOT_A_STATEMENT,
            &UNCLOSED_CONSTRUCT,
            &STRAY_CLOSER,
            &RESERVED_WORD,
            &OUTSIDE_PROGRAM,
        ];
        !plain.contains(&self.error.code)
            || self.error.clone().without_fix().has_hints()
            || self.explanation().is_some()
    }

    /// See [`habits::explanation`].
    pub fn explanation(&self) -> Option<Diagnostic> {
        habits::explanation(self.language, self.draft, self.lexed, self.error)
    }

    /// The remedies that are no guesses.
    fn known_remedies(&self) -> Vec<Repair<'draft>> {
        let Self { language, draft, lexed, error, .. } = *self;
        let is_unknown_name = draft.is_about_unknown_name(error);
        let mut remedies = Vec::new();
        if is_unknown_name && self.budget.try_spend(lexed.tokens.len()).is_some() {
            remedies.extend(spellings::remedies(self));
        }
        if is_unknown_name || error.is_syntax_error() {
            let habits = language.repairs.habits.iter();
            remedies
                .extend(habits.flat_map(|it| it.remedies(language, &draft.source, lexed, error)));
        }
        if self.explanation().is_none() {
            remedies.extend(Repair::offered(error, Origin::Suggestion, error.clone()));
        }
        remedies
    }

    /// `None` if the remedy does not work.
    pub fn attempt(&self, remedy: Repair<'draft>) -> Option<Candidate<'draft>> {
        if self.budget.is_spent() {
            return None;
        }
        let trial = self.draft.with(std::slice::from_ref(&remedy), self.language, self.budget)?;
        let effect = Judge::of(&trial).effect_of(&remedy);
        let is_translation = !matches!(remedy.origin, Origin::Guess(_)) && !remedy.only_deletes();
        match effect {
            Effect::Mends => Some(Candidate { remedy, trial, effect }),
            // The advice holds, but to follow it is not enough.
            Effect::OnlyParses if is_translation && remedy.is_offered() => {
                self.attempt(remedy.into_stand_in()).map(|found| Candidate { effect, ..found })
            }
            _ => None,
        }
    }
}

pub(super) fn keep_better<'draft>(
    best: &mut Option<Candidate<'draft>>,
    other: Option<Candidate<'draft>>,
) {
    if other
        .as_ref()
        .is_some_and(|other| best.as_ref().is_none_or(|best| other.cost() < best.cost()))
    {
        *best = other;
    }
}
