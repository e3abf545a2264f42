//! The errors to show: carried back from their drafts to the source, and each mistake once.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::shift::Shift;
use crate::diagnostic::catalog::{ON_LINE, ON_LINES, SAME_MISTAKE};
use crate::diagnostic::{Diagnostic, Edit, Fix, Locale, MAX_SHOWN, Phase};
use crate::source::{Source, Span};

/// The most lines that are named for one mistake.
const LINES_NAMED: usize = 8;

/// An error, in the places of some draft, and what it has in common with its repeats.
pub(super) type Report = (Option<String>, Diagnostic);

pub(super) struct Reports<'source> {
    source: &'source Source,
    /// From the source to the first draft, and from each draft to the next.
    shifts: Vec<Shift>,
    /// The occurrences of each mistake. One that cannot repeat has a number for a key.
    mistakes: IndexMap<Result<String, usize>, Vec<Diagnostic>>,
}

/// What the repeats of an error that is not fixed have in common, if they are one mistake.
pub(super) fn mistake(error: &Diagnostic) -> Option<String> {
    let can_repeat = match error.code.phase() {
        Phase::Lex => true,
        Phase::Parse => error.has_hints(),
        _ => error.argument("name").is_some(),
    };
    can_repeat.then(|| error.message(Locale::English))
}

impl<'source> Reports<'source> {
    pub fn new(source: &'source Source) -> Self {
        Self { source, shifts: Vec::new(), mistakes: IndexMap::new() }
    }

    pub fn len(&self) -> usize {
        self.mistakes.len()
    }

    pub fn drafts(&self) -> usize {
        self.shifts.len()
    }

    pub fn has(&self, mistake: Option<String>) -> bool {
        mistake.is_some_and(|mistake| self.mistakes.contains_key(&Ok(mistake)))
    }

    /// Where a part of the latest draft is in the source.
    pub fn original(&self, span: Span) -> Span {
        self.shifts.iter().rev().fold(span, |span, shift| shift.back(span))
    }

    /// Takes the errors of the latest draft that the edits of `shift` fix.
    pub fn add(&mut self, fixed: Vec<Report>, shift: Shift) {
        fixed.into_iter().for_each(|report| self.add_one(report));
        self.shifts.push(shift);
    }

    fn add_one(&mut self, (mistake, error): Report) {
        let mut error = error.moved(|span| self.original(span));
        // A fix to what another fix wrote cannot be made to the source.
        error.fix = error.fix.and_then(|fix| {
            let edits = fix.edits().iter().map(|Edit { span, text }| {
                let back = |span, shift: &Shift| shift.back_untouched(span);
                Some(Edit::new(self.shifts.iter().rev().try_fold(*span, back)?, text))
            });
            Fix::new(edits.collect::<Option<Vec<_>>>()?)
        });
        let key = mistake.ok_or(self.mistakes.len());
        self.mistakes.entry(key).or_default().push(error);
    }

    /// Adds the errors that the latest draft still has, and gives all in source order.
    pub fn finish(mut self, unmended: impl Iterator<Item = (bool, Diagnostic)>) -> Vec<Diagnostic> {
        // What else is wrong on a line that is written in another language is a consequence.
        let mut foreign_lines = HashSet::new();
        for (is_habit, error) in unmended {
            let line = self.source.line_of(self.original(error.span.unwrap_or_default()).start);
            if !foreign_lines.contains(&line) {
                foreign_lines.extend(is_habit.then_some(line));
                self.add_one((mistake(&error), error));
            }
        }
        let mut mistakes: Vec<_> = self.mistakes.into_values().collect();
        mistakes.iter_mut().for_each(|errors| errors.sort_by_key(|error| error.span));
        mistakes.sort_by_key(|errors| errors[0].span);
        mistakes.into_iter().take(MAX_SHOWN).map(|errors| as_one(&errors, self.source)).collect()
    }
}

/// The first of `errors`, with a count of them all and the edits of them all.
fn as_one(errors: &[Diagnostic], source: &Source) -> Diagnostic {
    let mut first = errors[0].clone();
    if errors.len() == 1 {
        return first;
    }
    if first.fix.is_some() {
        let fixes = errors.iter().filter_map(|error| error.fix.as_ref());
        first.fix = Fix::new(fixes.flat_map(|fix| fix.edits().iter().cloned())).or(first.fix);
    }
    let mut lines: Vec<_> =
        errors.iter().map(|error| source.line_of(error.span.unwrap_or_default().start)).collect();
    lines.dedup();
    let mut numbers: Vec<_> = lines.iter().take(LINES_NAMED).map(usize::to_string).collect();
    numbers.extend((lines.len() > LINES_NAMED).then(|| "…".to_owned()));
    let lines = if lines.len() == 1 { &ON_LINE } else { &ON_LINES };
    let lines = lines.with("numbers", numbers.join(", "));
    first.with("count", errors.len()).with("lines", lines).hint(&SAME_MISTAKE)
}
