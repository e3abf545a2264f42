//! A text with some mistakes fixed, what the front end says of it, and the cost of asking.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashSet;

use super::FrontEnd;
use super::guesses::{STAND_IN_NAME, STAND_IN_VALUE};
use super::remedy::Repair;
use super::shift::Shift;
use crate::diagnostic::{Diagnostic, Fix};
use crate::lang::shared::context::Findings;
use crate::source::{Source, Span};

/// How many tokens may be parsed on trial for any source.
const BASE_BUDGET: usize = 6_000_000;
/// How many whole readings a source gets besides, however long it is.
const SPARE_READINGS: usize = 4;
/// Lexing, parsing and checking a token costs about as much as parsing this many.
const READING_COST: usize = 6;

/// The work that is left, in tokens parsed. It keeps checking linear in the source's size,
/// and unlike a clock it gives the same result on every machine.
pub(super) struct Budget(Cell<usize>);

pub(super) struct Draft<'source> {
    pub source: Cow<'source, Source>,
    /// The syntax errors in the order that they were met, and then the others.
    pub errors: Vec<Diagnostic>,
    pub unknown_names: Vec<Span>,
    token_count: usize,
    /// Where the stand-ins are.
    stand_ins: Vec<Span>,
}

/// A draft made from another by some edits.
pub(super) struct Trial {
    pub draft: Draft<'static>,
    pub shift: Shift,
    /// The positions in `draft.errors` of those that the other did not have.
    new_errors: Vec<usize>,
    /// The others, each by its code and its start in the other draft.
    old_errors: HashSet<(&'static str, u32)>,
    /// How many errors of the other draft a stand-in has hidden, and not fixed.
    hidden_errors: usize,
}

impl Budget {
    pub fn new(token_count: usize) -> Self {
        Self(Cell::new(BASE_BUDGET + SPARE_READINGS * READING_COST * token_count))
    }

    pub fn spend(&self, tokens: usize) {
        self.0.set(self.0.get().saturating_sub(tokens));
    }

    /// Spends, unless nothing is left.
    pub fn try_spend(&self, tokens: usize) -> Option<()> {
        (!self.is_spent()).then(|| self.spend(tokens))
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

impl<'source> Draft<'source> {
    pub fn first(source: &'source Source, findings: Findings) -> Self {
        Self::new(Cow::Borrowed(source), findings, Vec::new())
    }

    fn new(source: Cow<'source, Source>, findings: Findings, stand_ins: Vec<Span>) -> Self {
        let Findings { diagnostics: mut errors, unknown_names, token_count, .. } = findings;
        // A stand-in has no type and no declaration, so nothing on its line can be checked.
        let unchecked: HashSet<_> = stand_ins.iter().map(|span| source.line_of(span.end)).collect();
        errors.retain(|error| {
            let span = error.span.unwrap_or_default();
            let is_doubtful = !error.is_syntax_error() || source.slice(span) == STAND_IN_VALUE;
            error.is_error() && !(is_doubtful && unchecked.contains(&source.line_of(span.start)))
        });
        errors.sort_by_cached_key(|error| {
            // The end stands after the last token, and so perhaps before text that makes none.
            let is_at_end = error.unexpected.is_some_and(|token| token.range().is_empty());
            (!error.is_syntax_error(), is_at_end, error.found_at().start)
        });
        Self { source, errors, unknown_names, token_count, stand_ins }
    }

    /// Makes the edits of all the `remedies`, and reads the result.
    pub fn with(&self, remedies: &[Repair], language: &FrontEnd, budget: &Budget) -> Option<Trial> {
        // Text that makes no tokens, such as a comment, must be read all the same.
        budget.spend(READING_COST * self.token_count.max(self.source.text().len() / 16));
        let fix = Fix::new(remedies.iter().flat_map(|remedy| remedy.edits.iter().cloned()))?;
        let (text, shift) = (fix.apply(self.source.text()), Shift::of(&fix));
        let source = Source::decode("", text.as_bytes()).ok().filter(|it| it.text() == text)?;

        let added = remedies.iter().filter(|remedy| !remedy.is_offered()).map(Repair::extent);
        let line = |offset| self.source.line_of(offset);
        let unchecked: HashSet<_> = added.clone().map(|span| line(span.end)).collect();
        let is_hidden = |error: &&Diagnostic| {
            !error.is_syntax_error() && unchecked.contains(&line(error.found_at().start))
        };
        let hidden_errors = self.errors.iter().filter(is_hidden).count();
        let stand_ins = self.stand_ins.iter().copied().chain(added).map(|it| shift.forward(it));
        let findings = language.read(&source, false).2;
        let draft = Draft::new(Cow::Owned(source), findings, stand_ins.collect());

        let known: HashSet<_> = self.errors.iter().map(identity).collect();
        let (mut new_errors, mut old_errors) = (Vec::new(), HashSet::new());
        for (position, error) in draft.errors.iter().enumerate() {
            match (error.code.id, shift.back(error.span.unwrap_or_default()).start) {
                old if known.contains(&old) => drop(old_errors.insert(old)),
                _ => new_errors.push(position),
            }
        }
        Some(Trial { draft, shift, new_errors, old_errors, hidden_errors })
    }

    /// Whether a syntax error was found at a token that stands in for something.
    pub fn stumbles_on_stand_in(&self) -> bool {
        let mut errors = self.errors.iter().filter(|error| error.is_syntax_error());
        !self.stand_ins.is_empty()
            && errors.any(|error| self.source.slice(error.found_at()).ends_with(STAND_IN_NAME))
    }

    /// Whether the error is about a name that nothing declares.
    pub fn is_about_unknown_name(&self, error: &Diagnostic) -> bool {
        error.span.is_some_and(|span| self.unknown_names.contains(&span))
    }
}

impl Trial {
    pub fn errors_left(&self) -> usize {
        self.draft.errors.len() + self.hidden_errors
    }

    /// In the order of [`Draft::errors`].
    pub fn new_errors(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.new_errors.iter().map(|&position| &self.draft.errors[position])
    }

    /// Whether an error of the earlier draft is still there.
    pub fn keeps(&self, error: &Diagnostic) -> bool {
        self.old_errors.contains(&identity(error))
    }
}

fn identity(error: &Diagnostic) -> (&'static str, u32) {
    (error.code.id, error.span.unwrap_or_default().start)
}
