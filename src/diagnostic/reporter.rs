//! Collects the diagnostics of one compilation.

use std::cell::RefCell;

use super::Diagnostic;

/// The most errors, or warnings, that one file shows.
pub(crate) const MAX_SHOWN: usize = 20;
/// The most errors that are kept. Many may be one mistake, which is shown once with a count.
pub(crate) const MAX_KEPT: usize = 5_000;

/// Shared by reference, since parsers report from inside combinators.
#[derive(Debug, Default)]
pub(crate) struct Reporter {
    errors: RefCell<Vec<Diagnostic>>,
    warnings: RefCell<Vec<Diagnostic>>,
}

impl Reporter {
    pub fn report(&self, diagnostic: Diagnostic) {
        if !diagnostic.is_error() {
            let mut warnings = self.warnings.borrow_mut();
            let place = warnings.partition_point(|earlier| start(earlier) <= start(&diagnostic));
            warnings.insert(place, diagnostic);
            warnings.truncate(MAX_SHOWN);
        } else if !self.is_flooded() {
            self.errors.borrow_mut().push(diagnostic);
        }
    }

    /// How many errors are kept, shown or not.
    pub fn error_count(&self) -> usize {
        self.errors.borrow().len()
    }

    /// True once another error is unlikely to be shown, and so not worth a costly hint.
    pub fn is_full(&self) -> bool {
        self.error_count() >= 2 * MAX_SHOWN
    }

    /// True once another error would not even be kept.
    pub fn is_flooded(&self) -> bool {
        self.error_count() >= MAX_KEPT
    }

    /// The errors and the warnings that are kept, each in source order.
    pub fn take_all(&self) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        let mut errors = self.errors.take();
        errors.sort_by_cached_key(start);
        errors.dedup_by_key(|error| start(error));
        (errors, self.warnings.take())
    }

    /// What is to be shown. Errors silence warnings, which are guesses about a valid program.
    pub fn finish(&self) -> Vec<Diagnostic> {
        let (errors, warnings) = self.take_all();
        let mut all = if errors.is_empty() { warnings } else { errors };
        all.truncate(MAX_SHOWN);
        all
    }
}

fn start(diagnostic: &Diagnostic) -> Option<u32> {
    diagnostic.span.map(|span| span.start)
}
