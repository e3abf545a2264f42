//! What the tool has to say about a program: codes, catalogs and rendering.
//!
//! A diagnostic holds a code and arguments, never finished text, so the locale
//! is chosen when it is shown. Raising one takes a line:
//!
//! ```text
//! UNDECLARED.at(span).with("name", name).hint(&DECLARE_IT)
//! ```

#[macro_use]
mod phrase;
pub(crate) mod catalog;
mod code;
mod fix;
mod json;
mod printable;
mod render;
mod reporter;

pub(crate) use code::{Catalog, Code};
pub use code::{Phase, Severity};
pub(crate) use fix::{Edit, Fix};
pub use phrase::Locale;
pub(crate) use phrase::{Argument, Message, Phrase};
pub(crate) use printable::{clipped, printable, printable_lines};
pub(crate) use reporter::{MAX_SHOWN, Reporter};

use crate::source::{Span, Unreadable};

/// An error or a warning, at compile time or at run time.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub code: &'static Code,
    /// Absent when the fault is the file as a whole.
    pub span: Option<Span>,
    /// The rule broken. The language supplies it where the raiser does not.
    pub clause: Option<&'static str>,
    pub fix: Option<Fix>,
    /// The calls under way at a run-time error, innermost first.
    pub calls: Vec<CallRun>,
    /// Shared by the message, its hints and its labels.
    arguments: Vec<(&'static str, Argument)>,
    hints: Vec<&'static Phrase>,
    labels: Vec<(Span, &'static Phrase)>,
}

/// Consecutive calls made from one place, as recursion makes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CallRun {
    pub procedure: String,
    pub span: Span,
    pub times: usize,
}

impl Diagnostic {
    fn new(code: &'static Code, span: Option<Span>) -> Self {
        let (calls, arguments, hints, labels) = Default::default();
        Self { code, span, clause: None, fix: None, calls, arguments, hints, labels }
    }

    /// Gives a value to `{key}`.
    pub fn with(mut self, key: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((key, value.into()));
        self
    }

    pub fn hint(mut self, hint: &'static Phrase) -> Self {
        self.hints.push(hint);
        self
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

    /// Offers to rewrite the faulty text, and says so in a hint.
    pub fn rewrite(self, replacement: impl Into<String>) -> Self {
        let span = self.span.unwrap_or_default();
        self.fix(span, replacement).hint(&catalog::WRITE_INSTEAD)
    }

    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }

    pub fn message(&self, locale: Locale) -> String {
        self.code.phrase.fill(locale, &self.arguments)
    }

    pub fn hints(&self, locale: Locale) -> impl Iterator<Item = String> {
        self.hints.iter().map(move |hint| hint.fill(locale, &self.arguments))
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
