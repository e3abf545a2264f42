//! One case as the HTML pages show it: its program, beside what was expected and what came.

use super::difference::{Difference, differences, excerpts, quoted_lines, transcripts};
use super::{listing, words};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Runner, Tried};
use crate::diagnostic::Locale;

/// All its text is printable.
pub(crate) struct CaseView {
    pub name: String,
    pub shows: String,
    pub listing: Vec<String>,
    pub panels: Vec<Panel>,
}

/// A titled block of lines beside a case's source.
pub(crate) struct Panel {
    pub heading: String,
    pub lines: Vec<String>,
    pub is_diff: bool,
}

impl CaseView {
    /// The case must have a trial.
    pub fn of(tried: &Tried, locale: Locale) -> Self {
        let (name, shows) = (tried.case.name().to_owned(), tried.case.shows(locale).to_owned());
        Self { name, shows, listing: numbered_program(tried), panels: panels(tried, locale) }
    }
}

/// The program, numbered as the implementation under test saw it.
pub(super) fn numbered_program(tried: &Tried) -> Vec<String> {
    let first_line = if is_external(tried) { 1 } else { tried.case.header_lines + 1 };
    listing(tried.case.program(), first_line)
}

/// Our own error for a program that an external implementation should have refused.
pub(super) fn our_error(tried: &Tried, locale: Locale) -> String {
    match is_external(tried) && tried.case.header.expected.error.is_some() {
        true => Reference::new(locale).diagnostics(tried.case),
        false => String::new(),
    }
}

fn is_external(tried: &Tried) -> bool {
    tried.in_column(Runner::External).is_some()
}

fn panels(tried: &Tried, locale: Locale) -> Vec<Panel> {
    let header = &tried.case.header;
    let panel = |heading: &str, lines| Panel { heading: heading.to_owned(), lines, is_diff: false };
    let quote =
        |heading: &str, text: &str| panel(heading, text.lines().map(str::to_owned).collect());

    if let Some(mismatch) = &tried.trials[0].mismatch {
        let excerpts = excerpts(mismatch, locale).into_iter();
        return excerpts.map(|(label, lines)| panel(&label, lines)).collect();
    }
    let expected = transcripts(&header.expected, &tried.trials[0], locale).0;
    let mut panels = vec![
        panel(words::INPUT.text(locale), quoted_lines(&header.input)),
        panel(words::EXPECTED.text(locale), expected),
    ];
    let actual: Vec<_> = tried
        .trials
        .iter()
        .map(|trial| (trial.runner.name(), transcripts(&header.expected, trial, locale).1))
        .collect();
    for alike in actual.chunk_by(|one, other| one.1 == other.1) {
        let names: Vec<_> = alike.iter().map(|(name, _)| *name).collect();
        let heading = match is_external(tried) {
            true => (&words::IT_PRINTED).into(),
            false => words::ACTUAL.with("runners", names.join(", ")),
        };
        panels.push(panel(&heading.text(locale), alike[0].1.clone()));
    }
    for Difference { headline, diff, runner, remarks } in differences(tried, locale) {
        // Two verdicts that stand above need no diff.
        if tried.trials[0].is_output_judged || tried.twin.is_some() {
            panels.push(Panel { heading: headline, lines: diff, is_diff: true });
        }
        let heading = match runner {
            Runner::External => (&words::COMPILER_SAID).into(),
            _ => words::IT_SAID.with("runner", runner.name()),
        };
        panels.push(quote(&heading.text(locale), &remarks));
    }
    if !tried.passed() {
        panels.push(quote(words::WHY.text(locale), &our_error(tried, locale)));
    }
    panels.retain(|panel| !panel.lines.is_empty());
    panels
}
