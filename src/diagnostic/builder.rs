//! A [`Diagnostic`]: its fields, the methods that build one, and the methods that read one.

use super::catalog;
use super::code::{Code, Phase, Severity};
use super::fix::{Edit, Fix};
use super::phrase::{Argument, Locale, Message, Phrase};
use crate::source::{Span, Unreadable};

/// An error or a warning, at compile time or at run time.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub code: &'static Code,
    /// Absent when the error is the file as a whole.
    pub span: Option<Span>,
    /// The rule broken. The language supplies it where the raiser does not.
    pub clause: Option<&'static str>,
    pub fix: Option<Fix>,
    /// The calls under way at a run-time error, innermost first.
    pub calls: Vec<CallRun>,
    /// The token at which the parser could not go on, where that is not `span`.
    pub unexpected: Option<Span>,
    /// The code's own phrase, unless a more exact one is known.
    headline: &'static Phrase,
    /// Shared by the message, its hints and its labels.
    arguments: Vec<(&'static str, Argument)>,
    hints: Vec<&'static Phrase>,
    /// The hints that describe the fix, and go if it does.
    fix_hints: Vec<&'static Phrase>,
    labels: Vec<(Span, &'static Phrase)>,
}

/// Consecutive calls made from one place, as recursion makes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CallRun {
    pub procedure: String,
    pub span: Span,
    pub times: usize,
}

/// What the repeats of one mistake have in common.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    code: &'static str,
    headline: &'static Phrase,
    arguments: Vec<Argument>,
}

impl Code {
    pub fn at(&'static self, span: Span) -> Diagnostic {
        Diagnostic::new(self, Some(span))
    }

    pub fn whole_file(&'static self) -> Diagnostic {
        Diagnostic::new(self, None)
    }
}

impl Diagnostic {
    fn new(code: &'static Code, span: Option<Span>) -> Self {
        Self {
            code,
            span,
            clause: None,
            fix: None,
            calls: Vec::new(),
            unexpected: None,
            headline: &code.phrase,
            arguments: Vec::new(),
            hints: Vec::new(),
            fix_hints: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// Gives a value to `{key}`.
    pub fn with(mut self, key: &'static str, value: impl Into<Argument>) -> Self {
        // Thousands may be kept, so none has room to spare.
        self.arguments.reserve_exact(1);
        self.arguments.push((key, value.into()));
        self
    }

    /// Replaces the code's own message with a more exact one.
    pub fn headline(self, headline: &'static Phrase) -> Self {
        Self { headline, ..self }
    }

    /// A hint that comes after a fix describes that fix.
    pub fn hint(mut self, hint: &'static Phrase) -> Self {
        if self.fix.is_some() { &mut self.fix_hints } else { &mut self.hints }.push(hint);
        self
    }

    pub fn unexpected(self, token: Span) -> Self {
        Self { unexpected: Some(token), ..self }
    }

    /// Points at a second place that explains the first.
    pub fn label(mut self, span: Span, label: &'static Phrase) -> Self {
        self.labels.push((span, label));
        self
    }

    pub fn clause(mut self, clause: &'static str) -> Self {
        self.clause = Some(clause);
        self
    }

    /// Offers an edit, whose text is also the argument `{fix}`.
    pub fn fix(self, span: Span, replacement: impl Into<String>) -> Self {
        let replacement = replacement.into();
        self.with("fix", &replacement).edits([Edit::new(span, replacement)])
    }

    /// Offers several edits as one fix.
    pub fn edits(mut self, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fix = Fix::new(edits);
        self
    }

    /// Offers to rewrite the erroneous text, and says so in a hint.
    pub fn rewrite(self, replacement: impl Into<String>) -> Self {
        let span = self.span.unwrap_or_default();
        self.fix(span, replacement).hint(&catalog::WRITE_INSTEAD)
    }

    /// Takes back the fix, and what was said of it.
    pub fn without_fix(self) -> Self {
        Self { fix: None, fix_hints: Vec::new(), ..self }
    }

    /// The same error at `span`, with nothing advised yet.
    pub fn restated(&self, span: Span) -> Self {
        let (hints, labels) = Default::default();
        Self { span: Some(span), hints, labels, ..self.clone().without_fix() }
    }

    /// Carries the span and the labels over to another text.
    pub fn moved(mut self, place: impl Fn(Span) -> Span) -> Self {
        self.span = self.span.map(&place);
        self.labels.iter_mut().for_each(|(span, _)| *span = place(*span));
        self
    }

    /// Where the front end found that something was wrong.
    pub fn found_at(&self) -> Span {
        self.unexpected.or(self.span).unwrap_or_default()
    }

    pub fn has_hints(&self) -> bool {
        !self.hints.is_empty() || !self.fix_hints.is_empty()
    }

    /// The text that was given to `{key}`.
    pub fn argument(&self, key: &str) -> Option<&str> {
        match self.value_of(key)? {
            Argument::Text(text) => Some(text),
            Argument::Message(_) => None,
        }
    }

    /// Whether `what` was given to `{expected}`.
    pub fn expects(&self, what: &Message) -> bool {
        matches!(self.value_of("expected"), Some(Argument::Message(given)) if given == what)
    }

    fn value_of(&self, key: &str) -> Option<&Argument> {
        self.arguments.iter().rfind(|(given, _)| *given == key).map(|(_, value)| value)
    }

    /// Its code, its headline, and the arguments that the headline shows.
    pub fn key(&self) -> Key {
        self.key_from(&self.headline.holes().collect::<Vec<_>>())
    }

    /// The same, with only the arguments of these `names`.
    pub fn key_from(&self, names: &[&str]) -> Key {
        let arguments = names.iter().filter_map(|name| self.value_of(name)).cloned().collect();
        Key { code: self.code.id, headline: self.headline, arguments }
    }

    /// Whether the lexer or the parser found it.
    pub fn is_syntax_error(&self) -> bool {
        self.is_error() && self.code.phase() < Phase::Check
    }

    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }

    pub fn message(&self, locale: Locale) -> String {
        self.headline.fill(locale, &self.arguments)
    }

    pub fn hints(&self, locale: Locale) -> impl Iterator<Item = String> {
        let hints = self.hints.iter().chain(&self.fix_hints);
        hints.map(move |hint| hint.fill(locale, &self.arguments))
    }

    pub fn labels(&self, locale: Locale) -> impl Iterator<Item = (Span, String)> {
        self.labels.iter().map(move |(span, label)| (*span, label.fill(locale, &self.arguments)))
    }
}

impl From<Unreadable> for Diagnostic {
    fn from(reason: Unreadable) -> Self {
        match reason {
            Unreadable::Empty => catalog::EMPTY_FILE.whole_file(),
            Unreadable::Binary => catalog::BINARY_FILE.whole_file(),
            Unreadable::Document => catalog::DOCUMENT_FILE.whole_file(),
            Unreadable::TooLarge => catalog::FILE_TOO_LARGE.whole_file(),
        }
    }
}
