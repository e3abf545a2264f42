//! Judges how well a repair fits, from the errors, warnings and tree of its trial.

use std::collections::BTreeSet;

use super::candidate::{Origin, Repair};
use super::draft::Trial;
use super::guesses::GuessKind;
use super::ranking::{Fit, Likelihood};
use super::site::Site;
use super::{FrontEnd, habits};
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Locale, Phase};
use crate::lang::shared::edits::is_blank;
use crate::source::Span;

/// A trial, with its errors indexed by where they were found.
pub(super) struct Judge<'trial> {
    site: Site<'trial>,
    trial: &'trial Trial,
    /// Each hides the other errors of its line.
    lexical: Places,
    syntax: Places,
    new_syntax: Places,
    /// Those of `new_syntax` that have no suggestion of their own.
    new_unexplained: Places,
    new_semantic: Places,
    /// The lines that have a misleading warning, or a statement that does nothing.
    misleading_lines: BTreeSet<usize>,
    mistyped: Places,
    /// An edit anywhere may have caused a new error of these two kinds.
    has_new_unclosed: bool,
    has_new_stray_closer: bool,
    has_new_hidden_error: bool,
    quotes_made_up_token: bool,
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
    pub fn of(site: &Site<'trial>, trial: &'trial Trial) -> Self {
        let all = || trial.draft.errors.iter();
        let brings = |codes: [&_; 2]| trial.new_errors().any(|error| codes.contains(&error.code));
        let warnings = trial.warnings.iter();
        let warned = warnings.filter(|it| site.language.repairs.misleading.contains(&it.code));
        let line = |span: Span| trial.draft.source.line_of(span.start);
        // Recovery from a syntax error leaves pieces of a statement.
        let broken: BTreeSet<_> =
            all().filter(|it| it.is_syntax_error()).map(|it| line(it.found_at())).collect();
        let misleading = warned
            .flat_map(|it| it.labels(Locale::English).map(|(span, _)| span).chain(it.span))
            .chain(trial.meaning.idle_statements.iter().copied());
        let mistyped = trial.meaning.mistyped.iter();
        Self {
            site: *site,
            trial,
            lexical: Places::of(all(), |error| error.code.phase() == Phase::Lex),
            syntax: Places::of(all(), Diagnostic::is_syntax_error),
            new_syntax: Places::of(trial.new_errors(), Diagnostic::is_syntax_error),
            new_unexplained: Places::of(trial.new_errors(), |error| {
                error.is_syntax_error() && (error.fix.is_none() || error.code.phase() == Phase::Lex)
            }),
            new_semantic: Places::of(trial.new_errors(), |error| !error.is_syntax_error()),
            misleading_lines: misleading.map(line).filter(|line| !broken.contains(line)).collect(),
            mistyped: Places(mistyped.map(|span| span.start).collect()),
            has_new_unclosed: brings([&UNCLOSED_CONSTRUCT, &UNCLOSED_BRACKET]),
            has_new_stray_closer: brings([&STRAY_CLOSER, &OUTSIDE_PROGRAM]),
            has_new_hidden_error: trial.draft.hidden_errors > site.draft.hidden_errors,
            quotes_made_up_token: trial.draft.has_error_at_made_up_token(),
        }
    }

    /// `None` if the repair, which is one of the trial's, has not removed its error.
    pub fn fit(&self, repair: &Repair) -> Option<Fit> {
        let edited = || repair.edits.iter().map(|edit| self.trial.shift.forward(edit.span));
        let is_misleading = edited().any(|span| self.is_misleading(repair, span));
        // A bracket stays open, but further on, if it holds a second habit.
        let has_moved_on = |found_at| {
            matches!(repair.origin, Origin::Habit { has_foreign_word: true, .. })
                && repair.error.code == &UNCLOSED_BRACKET
                && edited().all(|span| span.end + 1 < found_at)
        };
        if !self.trial.still_finds(repair.error).is_none_or(has_moved_on)
            || self.quotes_made_up_token
        {
            return None;
        }
        let is_well_typed = if !repair.error.is_syntax_error() {
            let is_habit = matches!(repair.origin, Origin::Habit { .. });
            let is_new = |span| self.new_semantic.any_in(span);
            let is_elsewhere = is_habit && !edited().any(is_new) && self.new_syntax.0.is_empty();
            (self.trial.new_errors().len() == 0 || is_elsewhere).then_some(true)?
        } else if is_evident(&Site { error: repair.error, ..self.site }, repair) {
            let closes_another =
                self.has_new_stray_closer && writes_closer(self.site.language, repair);
            let parses = !closes_another && edited().all(|span| self.fits_between_neighbours(span));
            parses.then(|| !edited().any(|span| self.new_semantic.any_in(span)))?
        } else {
            let error = self.trial.shift.forward(repair.error.found_at());
            let is_paired = !self.has_new_unclosed && !self.has_new_stray_closer;
            let is_clear = is_paired && edited().chain([error]).all(|span| self.is_clear(span));
            is_clear.then_some(!self.has_new_hidden_error)?
        };
        Some(match is_well_typed {
            false => Fit::OnlyParses,
            true if is_misleading => Fit::Misleading,
            true => Fit::Clean,
        })
    }

    /// Whether there is a syntax error in the very text that a repair wrote.
    pub fn is_misfit(&self, repair: &Repair) -> bool {
        repair.edits.iter().any(|edit| self.syntax.any_in(self.trial.shift.forward(edit.span)))
    }

    /// An error just after the edit counts against it, unless it is a mistake of its own.
    fn fits_between_neighbours(&self, edited: Span) -> bool {
        let draft = &self.trial.draft;
        let rest = &draft.source.text()[edited.end as usize..];
        let next = edited.end + (rest.len() - rest.trim_start_matches(is_blank).len()) as u32;
        !self.syntax.any_in(edited)
            && (!self.new_unexplained.any_in(Span { end: next + 1, ..edited })
                || habits::starts_foreign_text(self.site.language, draft, next))
    }

    /// Whether the lines of `span` have no error, and the next has no new syntax error.
    fn is_clear(&self, span: Span) -> bool {
        let source = &self.trial.draft.source;
        let line = |offset, later| source.line_span(source.line_of(offset) + later);
        let own = line(span.start, 0).to(line(span.end, 0));
        let with_next = Span { end: line(span.end, 1).end + 1, ..own };
        !self.lexical.any_in(own)
            && !self.new_semantic.any_in(own)
            && !self.new_syntax.any_in(with_next)
    }

    fn is_misleading(&self, repair: &Repair, edited: Span) -> bool {
        let line = |offset| self.trial.draft.source.line_of(offset);
        let mut lines = self.misleading_lines.range(line(edited.start)..=line(edited.end));
        let is_habit = matches!(repair.origin, Origin::Habit { .. });
        lines.next().is_some() || (is_habit && self.mistyped.any_in(edited))
    }
}

/// Whether the text itself shows what was meant. Errors that such a repair brings to light
/// elsewhere are no evidence against it. Any other repair must leave its line without error.
fn is_evident(site: &Site, repair: &Repair) -> bool {
    match &repair.origin {
        // A short name is one letter from some keyword by chance.
        Origin::Guess(guess) => match guess.kind {
            GuessKind::Respell => guess.text.len() > 3,
            GuessKind::Rename => true,
            _ => guess.is_asked_for(site),
        },
        Origin::Suggestion if repair.error.code == &STRAY_CHARACTER => {
            repair.edits.iter().any(|edit| !edit.text.is_empty())
        }
        Origin::Suggestion => {
            repair.likelihood == Likelihood::Habit
                && repair.error.code != &DECLARATION_AFTER_STATEMENT
        }
        Origin::Habit { .. } | Origin::Spelling(_) => true,
    }
}

fn writes_closer(language: &FrontEnd, repair: &Repair) -> bool {
    let mut closers = language.repairs.pairs.iter().map(|(_, closer)| closer);
    matches!(repair.origin, Origin::Habit { .. })
        && closers.any(|closer| repair.edits.iter().any(|edit| edit.text.contains(closer)))
}
