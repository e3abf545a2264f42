//! Collects the diagnostics of one compilation.

use std::cell::{Cell, RefCell};

use super::Diagnostic;
use crate::source::Span;

/// The most errors, or warnings, that one file shows.
pub(crate) const MAX_SHOWN: usize = 20;

/// Shared by reference, since parsers report from inside combinators.
#[derive(Debug, Default)]
pub(crate) struct Reporter {
    errors: RefCell<Vec<Diagnostic>>,
    warnings: RefCell<Vec<Diagnostic>>,
    error_count: Cell<usize>,
}

impl Reporter {
    pub fn report(&self, diagnostic: Diagnostic) {
        let list = if diagnostic.is_error() {
            self.error_count.set(self.error_count.get() + 1);
            &self.errors
        } else {
            &self.warnings
        };
        // Only the earliest are kept, so a file full of faults costs no memory.
        let mut list = list.borrow_mut();
        let start = |diagnostic: &Diagnostic| diagnostic.span.map(|span| span.start);
        let place = list.partition_point(|earlier| start(earlier) <= start(&diagnostic));
        let repeats = place > 0 && start(&list[place - 1]) == start(&diagnostic);
        if !(repeats && diagnostic.is_error()) {
            list.insert(place, diagnostic);
            list.truncate(MAX_SHOWN);
        }
    }

    /// Takes back the errors that start in `text`. They still count.
    pub fn withdraw(&self, text: Span) {
        let starts_in = |span: Span| (text.start..=text.end).contains(&span.start);
        self.errors.borrow_mut().retain(|error| !error.span.is_some_and(starts_in));
    }

    /// How many errors were reported, shown or not.
    pub fn error_count(&self) -> usize {
        self.error_count.get()
    }

    /// True once another error is unlikely to be shown, and so not worth a costly hint.
    pub fn is_full(&self) -> bool {
        self.error_count() >= 2 * MAX_SHOWN
    }

    /// In source order. Errors silence warnings, which are guesses about a valid program.
    pub fn finish(&self) -> Vec<Diagnostic> {
        if self.error_count() > 0 { self.errors.take() } else { self.warnings.take() }
    }
}
