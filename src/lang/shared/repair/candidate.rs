//! One repair for one error, and what came of trying it.

use super::draft::Trial;
use super::guesses::{Guess, GuessKind};
use super::ranking::{Likelihood, Rank};
use super::reports::Report;
use super::table::Habit;
use crate::diagnostic::{Diagnostic, Edit, Phase};
use crate::source::Span;

#[derive(Clone)]
pub(super) struct Repair<'draft> {
    pub error: &'draft Diagnostic,
    pub origin: Origin,
    pub likelihood: Likelihood,
    /// See [`Rank`].
    pub distance: usize,
    /// At least one, in source order.
    pub edits: Vec<Edit>,
    /// What to say if it works. It has a fix unless the repair is a placeholder.
    pub report: Diagnostic,
}

#[derive(Clone)]
pub(super) enum Origin {
    Habit {
        row: &'static Habit,
        has_foreign_word: bool,
    },
    Suggestion,
    /// The name that an unknown one is taken for.
    Spelling(String),
    Guess(Guess),
}

/// A repair that has removed its error.
pub(super) struct Candidate<'draft> {
    pub repair: Repair<'draft>,
    pub trial: Trial,
    pub rank: Rank,
}

impl<'draft> Repair<'draft> {
    /// The fix that `error` was raised with, if it has one.
    pub fn suggested(error: &'draft Diagnostic) -> Option<Self> {
        let edits = error.fix.as_ref()?.edits().to_vec();
        // What looks like one token too many may be a name too few.
        let only_deletes = edits.iter().all(|edit| edit.text.is_empty());
        let likelihood = match only_deletes && error.code.phase() == Phase::Parse {
            true => Likelihood::Omission,
            false => Likelihood::Habit,
        };
        let (origin, report) = (Origin::Suggestion, error.clone());
        Some(Self { error, origin, likelihood, distance: 0, edits, report })
    }

    pub fn is_offered(&self) -> bool {
        self.report.fix.is_some()
    }

    /// Keeps the edits and the advice, but offers no fix.
    pub fn into_placeholder(mut self) -> Self {
        self.report.fix = None;
        self
    }

    pub fn extent(&self) -> Span {
        self.edits.iter().fold(self.edits[0].span, |all, edit| all.to(edit.span))
    }

    /// The text that it has made up, on whose line names and types cannot be checked.
    pub fn unchecked(&self) -> Option<Span> {
        (!self.is_offered()).then(|| self.edits[0].span)
    }

    pub fn into_report(self) -> Report {
        let key = match &self.origin {
            Origin::Guess(Guess { kind: GuessKind::Close(_), .. }) => None,
            // What follows a missing token differs from line to line.
            Origin::Guess(guess) if guess.removed == 0 => {
                self.is_offered().then(|| self.report.key_from(&["fix"]))
            }
            _ => Some(self.report.key()),
        };
        let habit = match self.origin {
            Origin::Habit { row, .. } => Some(row),
            _ => None,
        };
        Report { key, habit, diagnostic: self.report }
    }
}
