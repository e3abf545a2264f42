//! Turns a guess into an edit of the text, and into words.

use super::guesses::{Guess, GuessKind};
use super::remedy::{Origin, Repair};
use super::search::Search;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit, Message};
use crate::lang::shared::edits::{indentation, line_after, replacement};
use crate::source::Span;

/// Where an inserted token goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    AfterPrevious,
    OwnLine,
    BeforeNext,
}

impl<'draft> Search<'draft> {
    pub fn remedy(&self, guess: Guess) -> Repair<'draft> {
        let edit = self.edit(&guess);
        let report = self.report(&guess, &edit);
        Repair { error: self.error, origin: Origin::Guess(guess), edits: vec![edit], report }
    }

    /// A remedy that offers nothing, since each of several `words` would do where `guess` is.
    pub fn undecided(&self, guess: Guess, words: &[String]) -> Repair<'draft> {
        let quoted = words.iter().rev().map(|word| QUOTED.with("text", word)).enumerate();
        let any = quoted.reduce(|(_, other), (nth, one)| {
            let link = if nth == 1 { &EITHER } else { &LISTED };
            (nth, link.with("one", one).with("other", other))
        });
        let remedy = self.remedy(guess);
        let report = remedy.report.without_fix();
        let report = any.into_iter().fold(report, |report, (_, any)| report.with("expected", any));
        Repair { report, ..remedy }
    }

    pub fn placement(&self, guess: &Guess) -> Placement {
        let next = self.lexed.get(guess.at);
        let pairs = self.language.repairs.pairs;
        let is_closer = pairs.iter().any(|(_, closer)| *closer == guess.text);
        let first_word = guess.text.split(' ').next().unwrap_or_default();
        // A keyword ends a line only if the parser missed something there.
        let ends_line = self.language.lexicon.keyword(first_word).is_none()
            || (self.error.code == &EXPECTED
                && guess.at == self.stuck()
                && !pairs.iter().any(|(opener, _)| *opener == guess.text));
        match () {
            _ if guess.at == 0 || guess.removed > 0 => Placement::BeforeNext,
            _ if next.starts_line && is_closer => Placement::OwnLine,
            _ if next.is_end() || (next.starts_line && ends_line) => Placement::AfterPrevious,
            _ if is_tight(&guess.text) || is_tight(next.text) => Placement::AfterPrevious,
            _ => Placement::BeforeNext,
        }
    }

    /// The tokens that a guess removes, or the empty place where it inserts.
    pub fn extent(&self, guess: &Guess) -> Span {
        let first = self.lexed.get(guess.at).span;
        match self.placement(guess) {
            _ if guess.removed > 0 => first.to(self.lexed.get(guess.at + guess.removed - 1).span),
            Placement::BeforeNext => first.before(),
            _ => self.lexed.get(guess.at - 1).span.after(),
        }
    }

    fn edit(&self, guess: &Guess) -> Edit {
        let (source, span, text) = (&*self.draft.source, self.extent(guess), &*guess.text);
        match self.placement(guess) {
            _ if guess.removed > 0 => replacement(source, span, text),
            Placement::OwnLine => {
                let opener = match guess.kind {
                    GuessKind::Close(opener) => opener,
                    _ => self.blamed(),
                };
                let indentation = indentation(source, self.lexed.get(opener).span.start);
                line_after(source, span.end, &format!("{indentation}{text}"))
            }
            Placement::AfterPrevious if is_tight(text) => Edit::new(span, text),
            Placement::AfterPrevious => Edit::new(span, format!(" {text}")),
            Placement::BeforeNext if ["(", "["].contains(&text) => Edit::new(span, text),
            Placement::BeforeNext => replacement(source, span, &format!("{text} ")),
        }
    }

    fn report(&self, guess: &Guess, edit: &Edit) -> Diagnostic {
        let (error, extent) = (self.error, self.extent(guess));
        let offering = |report: Diagnostic, hint| {
            report.edits([edit.clone()]).with("fix", &guess.text).hint(hint)
        };
        let expected = QUOTED.with("text", &guess.text);
        let about_word = |headline| {
            let report = error.restated(extent).with("word", self.draft.source.slice(extent));
            let is_said =
                error.span == Some(extent) && [&UNDECLARED, &STRAY_CLOSER].contains(&error.code);
            if is_said { report } else { report.headline(headline) }
        };
        // Only a mistake of the fingers is sure enough to move an error to another line.
        let on_its_line = |report: Diagnostic| {
            let line = |span: Span| self.draft.source.line_of(span.start);
            let blamed = error.span.unwrap_or_default();
            match line(blamed) == line(extent) {
                true => report,
                false => report.restated(blamed).label(extent, &HERE),
            }
        };
        match guess.kind {
            GuessKind::Respell => offering(about_word(&MISSPELT), &DID_YOU_MEAN),
            GuessKind::Undouble => offering(about_word(&WRITTEN_TWICE), &REMOVE_IT),
            GuessKind::Delete => offering(on_its_line(about_word(&NOT_WANTED)), &REMOVE_IT),
            GuessKind::Replace => {
                let report = about_word(&WRONG_WORD).with("expected", expected);
                offering(on_its_line(report), &WRITE_INSTEAD)
            }
            GuessKind::Swap => {
                let [word, next] = [0, 1].map(|later| self.lexed.get(guess.at + later).text);
                offering(
                    about_word(&WRONG_ORDER).with("word", word).with("next", next),
                    &WRITE_INSTEAD,
                )
            }
            GuessKind::Split(symbol) => offering(
                on_its_line(about_word(&MISSING_INSIDE).with("symbol", symbol)),
                &WRITE_INSTEAD,
            ),
            GuessKind::Rename => error.clone().hint(&CHOOSE_ANOTHER_NAME),
            GuessKind::Close(opener) => offering(self.unclosed(opener, guess), &ADD_IT),
            GuessKind::Insert => offering(self.missing(guess, expected), &ADD_IT),
            GuessKind::Invent(what) => {
                let is_said = [&EXPECTED, &EXPECTED_VALUE].contains(&error.code)
                    && !std::ptr::eq(what, &AN_OPERATOR);
                match is_said || self.is_explained() {
                    true => self.explanation().unwrap_or_else(|| error.clone().without_fix()),
                    false => self.missing(guess, what.into()),
                }
            }
        }
    }

    /// Blames the opener that the layout shows to lack its closer.
    fn unclosed(&self, opener: usize, guess: &Guess) -> Diagnostic {
        let opener = self.lexed.get(opener);
        let code = if opener.is_symbol() { &UNCLOSED_BRACKET } else { &UNCLOSED_CONSTRUCT };
        if ![&UNCLOSED_BRACKET, &UNCLOSED_CONSTRUCT].contains(&self.error.code) {
            return self.missing(guess, QUOTED.with("text", &guess.text));
        }
        let report = self.error.restated(opener.span).headline(&code.phrase);
        let report = report.with("opener", opener.text).with("closer", &guess.text);
        report.with("found", self.lexed.get(guess.at).described())
    }

    /// An error stays on its line. What is missing on another is shown by a label.
    fn missing(&self, guess: &Guess, expected: Message) -> Diagnostic {
        let (error, source) = (self.error, &self.draft.source);
        let (blamed, next) = (error.span.unwrap_or_default(), self.lexed.get(guess.at));
        let place = if next.starts_line { self.extent(guess) } else { next.span };
        let is_closer = [&UNCLOSED_BRACKET, &UNCLOSED_CONSTRUCT].contains(&error.code)
            && guess.at == self.stuck()
            && matches!(guess.kind, GuessKind::Insert)
            && error.argument("closer") == Some(&guess.text);
        let report = match source.line_of(place.start) == source.line_of(blamed.start) {
            _ if is_closer => return error.restated(blamed),
            true => error.restated(if place.start == blamed.start { blamed } else { place }),
            false => error.restated(blamed).label(place, &MISSING_HERE),
        };
        report.headline(&EXPECTED.phrase).with("expected", expected).with("found", next.described())
    }
}

/// Whether a symbol is written with no space before it.
fn is_tight(text: &str) -> bool {
    [",", ";", ".", ":", ")", "]"].contains(&text)
}
