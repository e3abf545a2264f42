//! A cause as the reports show it. Each format only lays these parts out.

use super::difference::quoted_lines;
use super::page::{BOLD, PLAIN, Page};
use super::{listing, words};
use crate::conformance::cause::{Cause, Example, Symptom};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::{Locale, Phrase};
use crate::suite::manifest::Manifest;

const MOST_PROGRAM_LINES: usize = 24;
const MOST_QUOTED_LINES: usize = 7;

/// All its text is printable.
pub(crate) struct Account {
    /// The title, and how many cases it stands for.
    pub heading: String,
    pub rule: Option<String>,
    pub listing: Vec<String>,
    /// Blocks of lines, each under a label.
    pub quotes: Vec<(&'static str, Vec<String>)>,
}

impl Account {
    pub fn of(cause: &Cause, manifest: &Manifest, locale: Locale) -> Self {
        let Example { case, trial } = &cause.example;
        let (header, outcome) = (&case.header, &trial.outcome);
        let lines = |text: &str| text.lines().map(str::to_owned).collect::<Vec<_>>();
        let output = |bytes: &[u8]| match bytes {
            [] => vec!["\"\"".to_owned()],
            _ => quoted_lines(bytes),
        };
        let mut quotes: Vec<(&Phrase, _)> = Vec::new();
        if trial.is_output_judged && matches!(cause.symptom, Symptom::Misrun(_) | Symptom::Missed) {
            quotes.push((&words::INPUT, quoted_lines(&header.input)));
        }
        if cause.symptom == Symptom::Misrun(Ending::Accepted) {
            quotes.push((&words::EXPECTED, output(&header.expected.output)));
            quotes.push((&words::IT_PRINTED, output(&outcome.output)));
        } else if outcome.is_compiled && outcome.ending != Ending::NoObject {
            quotes.push((&words::EMULATOR_SAID, lines(&outcome.remarks)));
        } else {
            quotes.push((&words::COMPILER_SAID, lines(&outcome.complaint)));
        }
        let error = header.expected.error.as_ref().and_then(|error| error.finding());
        if let Some((error, message)) = error.zip(cause.example.error_message(locale)) {
            let place =
                words::FINDING.with("code", &error.code).with("line", error.line).text(locale);
            quotes.push((&words::WHY, vec![format!("{place}: {message}")]));
        }
        let quotes = quotes.into_iter().filter(|(_, lines)| !lines.is_empty());
        let clause = cause.clause.as_ref().and_then(|id| manifest.clause(case.language, id));
        let rule = clause.filter(|clause| !clause.rule(locale).is_empty()).map(|clause| {
            let name = words::CLAUSE_NAMED.with("id", &clause.id).text(locale);
            format!("{name}: {}", clause.rule(locale))
        });
        Self {
            heading: heading(cause, locale),
            rule,
            listing: abridged(listing(case.program(), 1), MOST_PROGRAM_LINES),
            quotes: quotes
                .map(|(label, lines)| (label.text(locale), abridged(lines, MOST_QUOTED_LINES)))
                .collect(),
        }
    }

    /// For a terminal.
    pub fn write(&self, page: &mut Page, number: usize) {
        page.gap();
        page.line(0, BOLD, &format!("{number}. {}", self.heading));
        page.paragraph(3, self.rule.as_deref().unwrap_or_default());
        page.lines(3, &self.listing);
        for (label, lines) in &self.quotes {
            if let [line] = &lines[..] {
                page.line(3, PLAIN, &format!("{label}: {line}"));
            } else {
                page.line(3, PLAIN, &format!("{label}:"));
                page.lines(5, lines);
            }
        }
    }
}

pub(crate) fn heading(cause: &Cause, locale: Locale) -> String {
    let cases = |count| match count {
        1 => (&words::ONE_CASE).into(),
        _ => words::SOME_CASES.with("count", count),
    };
    let count = match (cause.wins_back, cause.shared) {
        (0, 0) => words::NOT_GRADED.with("cases", cases(cause.cases.len())),
        (0, shared) => words::ALL_SHARED.with("cases", cases(shared)),
        (alone, 0) => cases(alone),
        (alone, shared) => words::SOME_SHARED.with("cases", cases(alone)).with("count", shared),
    };
    format!("{} ({})", cause.title, count.text(locale))
}

pub(crate) fn abridged(mut lines: Vec<String>, most: usize) -> Vec<String> {
    if lines.len() > most {
        lines.splice(most - 1.., ["…".to_owned()]);
    }
    lines
}
