//! A cause as the reports show it. Each format only lays these parts out.

use super::code_table::CodeTable;
use super::difference::{excerpts, quoted_lines};
use super::page::{BOLD, PLAIN, Page};
use super::{listing, words};
use crate::conformance::cause::code::{Comparison, Stack};
use crate::conformance::cause::{Cause, Example, Symptom};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::{Locale, Phrase};
use crate::suite::manifest::Manifest;

const MAX_PROGRAM_LINES: usize = 24;
const MAX_QUOTED_LINES: usize = 7;

catalog! {
    phrases {
        FIRST_FAILURE: "the first failure in {cases}", "a primeira falha em {cases}";
        AND_LATER: "{first}, and a later one in {count}", "{first}, e uma falha posterior em {count}";
        ONLY_LATER: "a later failure in {cases}", "uma falha posterior em {cases}";
        ON_STEP: "step {number} of {of}; {count}", "degrau {number} de {of}; {count}";
        GOES_WRONG: "where the code goes wrong", "onde o código erra";
        AT_LINE: "line {line}", "linha {line}";
        STACK: "the stack just before", "a pilha logo antes";
        EMPTY_STACK: "empty", "vazia";
    }
}

/// All its text is printable.
pub(crate) struct Account {
    /// The title, and how many cases it stands for.
    pub heading: String,
    pub rule: Option<String>,
    pub listing: Vec<String>,
    /// Blocks of lines, each under a label.
    pub quotes: Vec<(String, Vec<String>)>,
    /// The compiler's stack code beside ours.
    pub code: Option<CodeTable>,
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
        } else if !outcome.is_compiled || outcome.ending == Ending::NoObject {
            quotes.push((&words::COMPILER_SAID, lines(&outcome.complaint)));
        } else if cause.code.is_none() {
            quotes.push((&words::EMULATOR_SAID, lines(&outcome.remarks)));
        }
        if let Some(Comparison { line, finding, help, stack, .. }) = &cause.code {
            let finding = format!("{}: {finding}", AT_LINE.with("line", line).text(locale));
            quotes.push((&GOES_WRONG, [&[finding], help.as_slice()].concat()));
            quotes.extend(stack.iter().map(|stack| (&STACK, vec![cells(stack, locale)])));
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
        if let Some(mismatch) = &trial.mismatch {
            let (listing, quotes) = (listing(case.program(), 1), excerpts(mismatch, locale));
            return Self { heading: heading(cause, locale), rule, listing, quotes, code: None };
        }
        Self {
            heading: heading(cause, locale),
            rule,
            listing: abridged(listing(case.program(), 1), MAX_PROGRAM_LINES),
            quotes: quotes
                .map(|(label, lines)| {
                    (label.text(locale).to_owned(), abridged(lines, MAX_QUOTED_LINES))
                })
                .collect(),
            code: cause.code.as_ref().map(|code| CodeTable::of(code, case.program(), locale)),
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
        if let Some(code) = &self.code {
            page.line(3, PLAIN, &format!("{}:", code.label));
            page.lines(5, code.lines());
        }
    }
}

pub(crate) fn heading(cause: &Cause, locale: Locale) -> String {
    let cases = |count| match count {
        1 => (&words::ONE_CASE).into(),
        _ => words::SOME_CASES.with("count", count),
    };
    // Fixing a cause may only uncover the next, so no case is promised back.
    let first = FIRST_FAILURE.with("cases", cases(cause.first_failure_in));
    let later = (cause.wins_back + cause.shared).saturating_sub(cause.first_failure_in);
    let mut count = match (cause.first_failure_in, later) {
        (0, 0) => words::NOT_GRADED.with("cases", cases(cause.cases.len())),
        (0, later) => ONLY_LATER.with("cases", cases(later)),
        (_, 0) => first,
        (_, later) => AND_LATER.with("first", first).with("count", later),
    };
    if let Some(step) = &cause.step {
        count = ON_STEP.with("number", step.number).with("of", step.of).with("count", count);
    }
    format!("{} ({})", cause.title, count.text(locale))
}

/// Each after its address, with the top last.
fn cells(Stack { first, cells, is_whole }: &Stack, locale: Locale) -> String {
    if cells.is_empty() {
        return EMPTY_STACK.text(locale).to_owned();
    }
    let cells = (*first..).zip(cells).map(|(address, cell)| format!("[{address}] {cell}"));
    let below = (!is_whole).then(|| "…".to_owned());
    below.into_iter().chain(cells).collect::<Vec<_>>().join("  ")
}

pub(crate) fn abridged(mut lines: Vec<String>, limit: usize) -> Vec<String> {
    if lines.len() > limit {
        lines.splice(limit - 1.., ["…".to_owned()]);
    }
    lines
}
