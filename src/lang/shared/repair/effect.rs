//! Judges whether a remedy has fixed its error, from the errors that its trial has.

use std::collections::BTreeSet;

use super::draft::Trial;
use super::remedy::Repair;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Phase};
use crate::lang::shared::edits::is_blank;
use crate::source::Span;

/// The best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    Mends,
    /// The syntax is right now, but what the edit wrote breaks a rule of names or types.
    OnlyParses,
    Fails,
}

/// A trial, with its errors indexed by where they were found.
pub(super) struct Judge<'trial> {
    trial: &'trial Trial,
    /// Each hides the other errors of its line.
    lexical: Places,
    syntax: Places,
    new_syntax: Places,
    /// Those of `new_syntax` that are not another mistake with a suggestion of its own.
    new_unexplained: Places,
    new_semantic: Places,
    /// A new error is about an opener or a closer, which an edit anywhere may have caused.
    is_unpaired: bool,
    /// An error would quote text that the author never wrote.
    quotes_stand_in: bool,
}

struct Places(BTreeSet<u32>);

impl Places {
    fn of<'all>(
        errors: impl Iterator<Item = &'all Diagnostic>,
        wanted: fn(&Diagnostic) -> bool,
    ) -> Self {
        Self(errors.filter(|error| wanted(error)).map(|error| error.found_at().start).collect())
    }

    fn any_in(&self, span: Span) -> bool {
        self.0.range(span.start..span.end).next().is_some()
    }
}

impl<'trial> Judge<'trial> {
    pub fn of(trial: &'trial Trial) -> Self {
        let unpaired = [&UNCLOSED_CONSTRUCT, &UNCLOSED_BRACKET, &STRAY_CLOSER, &OUTSIDE_PROGRAM];
        let all = || trial.draft.errors.iter();
        Self {
            trial,
            lexical: Places::of(all(), |error| error.code.phase() == Phase::Lex),
            syntax: Places::of(all(), Diagnostic::is_syntax_error),
            new_syntax: Places::of(trial.new_errors(), Diagnostic::is_syntax_error),
            new_unexplained: Places::of(trial.new_errors(), |error| {
                error.is_syntax_error() && (error.fix.is_none() || error.code.phase() == Phase::Lex)
            }),
            new_semantic: Places::of(trial.new_errors(), |error| !error.is_syntax_error()),
            quotes_stand_in: trial.draft.stumbles_on_stand_in(),
            is_unpaired: trial.new_errors().any(|error| unpaired.contains(&error.code)),
        }
    }

    /// What one of the trial's remedies did.
    pub fn effect_of(&self, remedy: &Repair) -> Effect {
        let mut edited = remedy.edits.iter().map(|edit| self.trial.shift.forward(edit.span));
        let mends_if = |holds| if holds { Effect::Mends } else { Effect::Fails };
        if self.trial.keeps(remedy.error) || self.quotes_stand_in {
            Effect::Fails
        } else if !remedy.error.is_syntax_error() {
            mends_if(self.trial.new_errors().len() == 0)
        } else if remedy.is_evident() {
            edited.map(|span| self.effect_at(span)).max().unwrap_or(Effect::Fails)
        } else {
            let error = self.trial.shift.forward(remedy.error.found_at());
            mends_if(
                !self.is_unpaired && self.is_clear(error) && edited.all(|it| self.is_clear(it)),
            )
        }
    }

    /// Whether there is a syntax error in the very text that a remedy wrote.
    pub fn is_misfit(&self, remedy: &Repair) -> bool {
        remedy.edits.iter().any(|edit| self.syntax.any_in(self.trial.shift.forward(edit.span)))
    }

    /// An evident edit need only fit between its neighbours.
    fn effect_at(&self, edited: Span) -> Effect {
        let rest = &self.trial.draft.source.text()[edited.end as usize..];
        let next = edited.end + (rest.len() - rest.trim_start_matches(is_blank).len()) as u32;
        if self.syntax.any_in(edited)
            || self.new_unexplained.any_in(Span { end: next + 1, ..edited })
        {
            Effect::Fails
        } else if self.new_semantic.any_in(edited) {
            Effect::OnlyParses
        } else {
            Effect::Mends
        }
    }

    /// A guess must leave its line without error, and the syntax of the next line too.
    fn is_clear(&self, span: Span) -> bool {
        let source = &self.trial.draft.source;
        let line = |offset, later| source.line_span(source.line_of(offset) + later);
        let own = line(span.start, 0).to(line(span.end, 0));
        let with_next = Span { end: line(span.end, 1).end + 1, ..own };
        !self.lexical.any_in(own)
            && !self.new_semantic.any_in(own)
            && !self.new_syntax.any_in(with_next)
    }
}
