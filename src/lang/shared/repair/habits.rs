//! Habits from C and its kin, and what a language writes in their place.
//!
//! A habit is looked for only where there is an error, so its pattern may be loose.

use super::FrontEnd;
use super::draft::Draft;
use super::pattern::Match;
use super::remedy::{Origin, Repair};
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::shared::edits::{indentation, replacement};
use crate::lang::shared::lex::Lexed;
use crate::source::{Source, Span};

/// How many tokens before an error a habit may start.
const REACH: usize = 24;

/// A row of a language's table. [`super::pattern`] has the notation.
pub(crate) struct Habit {
    pattern: &'static str,
    translation: Translation,
    headline: &'static Phrase,
    hint: Option<&'static Phrase>,
}

#[derive(Clone, Copy)]
enum Translation {
    Fix(&'static str),
    /// A fix for text that is wrong wherever it stands, and so is fixed everywhere at once.
    Comment(&'static str),
    /// One of several fixes for the same text, which only a trial can choose among.
    Closer(&'static str),
    StandIn(&'static str),
    None,
}

impl Habit {
    /// A word or a symbol that the language spells otherwise.
    pub const fn spelt(written: &'static str, meant: &'static str) -> Self {
        Self::rewritten(written, meant, &NOT_IN_LANGUAGE)
    }

    pub const fn rewritten(
        pattern: &'static str,
        template: &'static str,
        headline: &'static Phrase,
    ) -> Self {
        Self { pattern, translation: Translation::Fix(template), headline, hint: None }
    }

    /// A template that starts with `//` repeats it on each line.
    pub const fn comment(pattern: &'static str, template: &'static str) -> Self {
        let translation = Translation::Comment(template);
        Self { pattern, translation, headline: &FOREIGN_COMMENT, hint: None }
    }

    /// A `}`, which may stand for any closer.
    pub const fn closer(template: &'static str, headline: &'static Phrase) -> Self {
        Self { pattern: "}", translation: Translation::Closer(template), headline, hint: None }
    }

    /// Something that the language has no short way to say.
    pub const fn explained(
        pattern: &'static str,
        headline: &'static Phrase,
        hint: &'static Phrase,
    ) -> Self {
        Self { pattern, translation: Translation::None, headline, hint: Some(hint) }
    }

    /// Explains only if the text parses with `template` in the pattern's place.
    pub const fn with_stand_in(self, template: &'static str) -> Self {
        Self { translation: Translation::StandIn(template), ..self }
    }

    pub(super) fn is_comment(&self) -> bool {
        matches!(self.translation, Translation::Comment(_))
    }

    pub(super) fn depends_on_place(&self) -> bool {
        matches!(self.translation, Translation::Closer(_))
    }

    /// Its remedies for `error`, the one that starts earliest first.
    pub(super) fn remedies<'draft>(
        &'static self,
        language: &FrontEnd,
        source: &Source,
        lexed: &Lexed,
        error: &'draft Diagnostic,
    ) -> impl Iterator<Item = Repair<'draft>> {
        let matches = self.matches(language, source, lexed, error);
        matches.filter_map(move |found| self.remedy(language, source, &found, error))
    }

    /// The matches that reach the error, or the token before it.
    fn matches<'text>(
        &self,
        language: &FrontEnd,
        source: &'text Source,
        lexed: &Lexed,
        error: &Diagnostic,
    ) -> impl Iterator<Item = Match<'text>> {
        let found_at = error.found_at().start;
        let before = &lexed.tokens[..lexed.index_at(found_at)];
        let reach = before.last().map_or(0, |previous| previous.span.end);
        let starts = before[before.len().saturating_sub(REACH)..].iter().map(|it| it.span.start);
        starts
            .chain([found_at])
            .filter_map(move |start| Match::at(start, self.pattern, source, language))
            .filter(move |found| found.span.end >= reach)
    }

    pub(super) fn remedy_at<'draft>(
        &'static self,
        start: u32,
        language: &FrontEnd,
        source: &Source,
        error: &'draft Diagnostic,
    ) -> Option<Repair<'draft>> {
        self.remedy(language, source, &Match::at(start, self.pattern, source, language)?, error)
    }

    fn remedy<'draft>(
        &'static self,
        language: &FrontEnd,
        source: &Source,
        found: &Match,
        error: &'draft Diagnostic,
    ) -> Option<Repair<'draft>> {
        let (text, is_offered) = match self.translation {
            Translation::Comment(template) if template.starts_with("//") => {
                (line_comments(&found.fill(template), found.span, source), true)
            }
            Translation::Fix(template)
            | Translation::Comment(template)
            | Translation::Closer(template) => (found.fill(template), true),
            Translation::StandIn(template) => (found.fill(template), false),
            Translation::None => return None,
        };
        let edits = vec![replacement(source, found.span, &text)];
        let mut report = self.report(language, source, found, error);
        if is_offered {
            let shown = text.split_whitespace().collect::<Vec<_>>().join(" ");
            let hint = if shown.is_empty() { &REMOVE_IT } else { &WRITE_INSTEAD };
            report = report.edits(edits.clone()).with("fix", shown).hint(hint);
        }
        Some(Repair { error, origin: Origin::Habit(self), edits, report })
    }

    fn report(
        &self,
        language: &FrontEnd,
        source: &Source,
        found: &Match,
        error: &Diagnostic,
    ) -> Diagnostic {
        let report = error.restated(found.span).headline(self.headline);
        let report =
            report.with("language", language.title).with("written", source.slice(found.span));
        self.hint.into_iter().fold(report, Diagnostic::hint)
    }
}

/// What to say of `error` if it lies in a habit that has no translation.
pub(super) fn explanation(
    language: &FrontEnd,
    draft: &Draft,
    lexed: &Lexed,
    error: &Diagnostic,
) -> Option<Diagnostic> {
    let habits = language.repairs.habits.iter();
    habits.filter(|habit| matches!(habit.translation, Translation::None)).find_map(|habit| {
        let lies_in = |found: &Match| match error.is_syntax_error() {
            true => {
                found.span.end >= error.span.unwrap_or_default().start.min(error.found_at().start)
            }
            false => error.code == &UNDECLARED && found.span.start == error.found_at().start,
        };
        let found = habit.matches(language, &draft.source, lexed, error).find(lies_in)?;
        Some(habit.report(language, &draft.source, &found, error))
    })
}

/// Marks each later line of a comment that replaces `span`, and moves what follows to its own.
fn line_comments(comment: &str, span: Span, source: &Source) -> String {
    let indentation = indentation(source, span.start);
    let lines = comment.lines().map(|line| line.trim().trim_start_matches('*').trim_start());
    let comment = lines.collect::<Vec<_>>().join(&format!("\n{indentation}// "));
    let after =
        source.slice(Span { start: span.end, ..source.line_span(source.line_of(span.end)) });
    comment.trim_end().to_owned() + if after.trim_start().is_empty() { "" } else { "\n" }
}
