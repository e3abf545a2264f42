//! One way to fix one error.

use super::Habit;
use super::guesses::Guess;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit, Locale};
use crate::source::Span;

#[derive(Clone)]
pub(super) struct Repair<'draft> {
    pub error: &'draft Diagnostic,
    pub origin: Origin,
    /// At least one.
    pub edits: Vec<Edit>,
    /// What to say if it works. It has a fix unless the edits are a stand-in.
    pub report: Diagnostic,
}

#[derive(Clone)]
pub(super) enum Origin {
    Suggestion,
    Habit(&'static Habit),
    Spelling,
    Guess(Guess),
}

impl<'draft> Repair<'draft> {
    /// The fix of `report`, if it has one.
    pub fn offered(error: &'draft Diagnostic, origin: Origin, report: Diagnostic) -> Option<Self> {
        Some(Self { error, origin, edits: report.fix.as_ref()?.edits().to_vec(), report })
    }

    pub fn is_offered(&self) -> bool {
        self.report.fix.is_some()
    }

    /// Keeps the edits and the advice, but offers no fix.
    pub fn into_stand_in(mut self) -> Self {
        self.report.fix = None;
        self
    }

    pub fn only_deletes(&self) -> bool {
        self.edits.iter().all(|edit| edit.text.is_empty())
    }

    pub fn extent(&self) -> Span {
        self.edits.iter().fold(self.edits[0].span, |all, edit| all.to(edit.span))
    }

    /// Whether the text itself shows what was meant, so that errors which the edit brings to
    /// light elsewhere are no evidence against it.
    pub fn is_evident(&self) -> bool {
        self.error.is_syntax_error()
            && match &self.origin {
                Origin::Guess(guess) => guess.is_evident(),
                // To remove a strange character, or to move a declaration, is the last resort.
                Origin::Suggestion if self.error.code == &STRAY_CHARACTER => !self.only_deletes(),
                Origin::Suggestion => self.error.code != &DECLARATION_AFTER_STATEMENT,
                _ => true,
            }
    }

    /// Remedies with the same one are reported together.
    pub fn mistake(&self) -> Option<String> {
        match &self.origin {
            Origin::Guess(guess) if guess.removed == 0 => {
                self.is_offered().then(|| format!("+{}", guess.text))
            }
            _ => Some(self.report.message(Locale::English)),
        }
    }
}
