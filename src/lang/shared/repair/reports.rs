//! The errors to show: carried back from their drafts to the source, and each mistake once.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::shift::Shift;
use super::table::Habit;
use crate::diagnostic::catalog::{ON_LINE, ON_LINES, SAME_MISTAKE, SAME_MISTAKE_AT_LEAST};
use crate::diagnostic::{Diagnostic, Edit, Fix, Key, MAX_SHOWN, Phase};
use crate::source::{Source, Span};

/// The most lines that are named for one mistake.
const MAX_LINES_NAMED: usize = 8;

/// An error, in the places of some draft.
pub(super) struct Report {
    /// What it has in common with its repeats, if it can have any.
    pub key: Option<Key>,
    /// The row that says what it is.
    pub habit: Option<&'static Habit>,
    pub diagnostic: Diagnostic,
}

pub(super) struct Reports<'source> {
    source: &'source Source,
    /// From the source to the first draft, and from each draft to the next.
    shifts: Vec<Shift>,
    mistakes: IndexMap<Group, Vec<Diagnostic>>,
    /// The front end stopped early, so a mistake may occur more often than was seen.
    pub is_incomplete: bool,
    /// The rows that were used.
    #[cfg(test)]
    pub habits: Vec<&'static Habit>,
}

#[derive(PartialEq, Eq, Hash)]
enum Group {
    Repeats(Key),
    Single(usize),
}

impl Report {
    /// Of an error that nothing fixes or explains.
    pub fn unrepaired(error: &Diagnostic) -> Self {
        let can_repeat = match error.code.phase() {
            Phase::Lex => true,
            Phase::Parse => error.has_hints(),
            _ => error.argument("name").is_some(),
        };
        let diagnostic = error.clone().without_fix();
        Self { key: can_repeat.then(|| error.key()), habit: None, diagnostic }
    }
}

impl<'source> Reports<'source> {
    pub fn new(source: &'source Source) -> Self {
        Self {
            source,
            shifts: Vec::new(),
            mistakes: IndexMap::new(),
            is_incomplete: false,
            #[cfg(test)]
            habits: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.mistakes.len()
    }

    pub fn occurrences(&self) -> usize {
        self.mistakes.values().map(Vec::len).sum()
    }

    pub fn drafts(&self) -> usize {
        self.shifts.len()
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

    /// Takes the errors that the latest draft still has.
    pub fn add_unrepaired(&mut self, errors: impl Iterator<Item = Report>) {
        // What else is wrong on a line that is written in another language is a consequence.
        let mut foreign_lines = HashSet::new();
        for report in errors {
            let span = self.original(report.diagnostic.span.unwrap_or_default());
            let line = self.source.line_of(span.start);
            if !foreign_lines.contains(&line) {
                foreign_lines.extend(report.habit.map(|_| line));
                self.add_one(report);
            }
        }
    }

    fn add_one(&mut self, report: Report) {
        #[cfg(test)]
        self.habits.extend(report.habit);
        let mut error = report.diagnostic.moved(|span| self.original(span));
        // A fix to what another fix wrote cannot be made to the source.
        error.fix = error.fix.and_then(|fix| {
            let edits = fix.edits().iter().map(|Edit { span, text }| {
                let back = |span, shift: &Shift| shift.back_untouched(span);
                Some(Edit::new(self.shifts.iter().rev().try_fold(*span, back)?, text))
            });
            Fix::new(edits.collect::<Option<Vec<_>>>()?)
        });
        let group = report.key.map_or(Group::Single(self.len()), Group::Repeats);
        self.mistakes.entry(group).or_default().push(error);
    }

    /// In source order.
    pub fn finish(self) -> Vec<Diagnostic> {
        let mut mistakes: Vec<_> = self.mistakes.into_values().collect();
        mistakes.iter_mut().for_each(|errors| errors.sort_by_key(|error| error.span));
        mistakes.sort_by_key(|errors| errors[0].span);
        let shown = mistakes.iter().take(MAX_SHOWN);
        shown.map(|errors| as_one(errors, self.source, self.is_incomplete)).collect()
    }
}

/// The first of `errors`, with a count of them all and the edits of them all.
fn as_one(errors: &[Diagnostic], source: &Source, is_incomplete: bool) -> Diagnostic {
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
    let mut numbers: Vec<_> = lines.iter().take(MAX_LINES_NAMED).map(usize::to_string).collect();
    numbers.extend((lines.len() > MAX_LINES_NAMED).then(|| "…".to_owned()));
    let lines = if lines.len() == 1 { &ON_LINE } else { &ON_LINES };
    let lines = lines.with("numbers", numbers.join(", "));
    let hint = if is_incomplete { &SAME_MISTAKE_AT_LEAST } else { &SAME_MISTAKE };
    first.with("count", errors.len()).with("lines", lines).hint(hint)
}
