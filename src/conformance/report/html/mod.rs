//! The report for a browser: one file, which fetches nothing. The template escapes all text.

use std::fmt::Display;

use askama::Template;

use super::cause::Account;
use super::difference::{Difference, differences, quoted_lines, transcripts};
use super::{Report, Row, Table, Tally, words};
use crate::conformance::run::trial::{Runner, Tried};
use crate::diagnostic::{Locale, printable_lines};

#[derive(Template)]
#[template(path = "report.html")]
struct Document<'report> {
    report: &'report Report<'report>,
}

/// A titled block of lines beside a case's source.
struct Panel {
    heading: String,
    lines: Vec<String>,
    is_diff: bool,
}

pub(super) fn render(report: &Report) -> String {
    finish(&Document { report })
}

pub(crate) fn finish(page: &impl Display) -> String {
    printable_lines(&page.to_string().replace("\r\n", "\n")) + "\n"
}

pub(crate) fn language_tag(locale: Locale) -> &'static str {
    match locale {
        Locale::English => "en",
        Locale::Portuguese => "pt-BR",
    }
}

impl Document<'_> {
    fn language_tag(&self) -> &'static str {
        language_tag(self.report.locale)
    }

    /// Each with its share and the small print beside it.
    fn cards(&self) -> Vec<(&'static str, Tally, String)> {
        let Report { marks, total, .. } = self.report;
        let grade = (&words::GRADE, marks.product().unwrap_or_default(), String::new());
        let shares = [
            (&words::VALID_PROGRAMS, marks.valid),
            (&words::INVALID_PROGRAMS, marks.invalid),
            (&words::DECIDED_CASES, total.decided),
        ];
        let shares = shares.into_iter().filter(|(_, tally)| tally.cases > 0);
        let cards =
            [grade].into_iter().chain(shares.map(|(name, tally)| (name, tally, tally.to_string())));
        cards.map(|(heading, tally, small)| (self.report.say(heading), tally, small)).collect()
    }

    fn grades(&self) -> Option<&str> {
        self.report.student.as_ref().map(|student| student.grades.as_str())
    }

    fn remarks(&self) -> Vec<String> {
        let report = self.report;
        let findings = report.student.iter().flat_map(|student| student.findings.to_vec());
        let formula = format!("{}: {}.", report.say(&words::GRADE), report.say(&words::FORMULA));
        findings.chain([formula]).chain(report.premises()).chain(report.notes()).collect()
    }

    fn causes(&self) -> Vec<Account> {
        self.report.accounts().collect()
    }

    /// Failures first, and the simplest first among them.
    fn cases(&self, row: &Row) -> Vec<&Tried<'_>> {
        let mut cases: Vec<_> = row.cases.iter().map(|&index| &self.report.cases[index]).collect();
        cases.sort_by_key(|tried| (tried.passed(), tried.case.complexity()));
        cases
    }

    /// A case's cells in the columns of [`Row::tallies`].
    fn marks(&self, table: &Table, tried: &Tried) -> Vec<Tally> {
        let standings = [true, false]
            .map(|column| (tried.case.is_required() == column).then(|| tried.passed()));
        let runners =
            table.runners.iter().map(|&runner: &Runner| Some(tried.in_column(runner)?.passed()));
        standings.into_iter().chain(runners).map(Tally::from_iter).collect()
    }

    fn panels(&self, tried: &Tried) -> Vec<Panel> {
        let (report, header) = (self.report, &tried.case.header);
        let locale = report.locale;
        let panel =
            |heading: &str, lines| Panel { heading: heading.to_owned(), lines, is_diff: false };
        let quote =
            |heading: &str, text: &str| panel(heading, text.lines().map(str::to_owned).collect());

        let expected = transcripts(&header.expected, &tried.trials[0], locale).0;
        let mut panels = vec![
            panel(report.say(&words::INPUT), quoted_lines(&header.input)),
            panel(report.say(&words::EXPECTED), expected),
        ];
        let actual: Vec<_> = tried
            .trials
            .iter()
            .map(|trial| (trial.runner.name(), transcripts(&header.expected, trial, locale).1))
            .collect();
        for alike in actual.chunk_by(|one, other| one.1 == other.1) {
            let names: Vec<_> = alike.iter().map(|(name, _)| *name).collect();
            panels.push(panel(
                &words::ACTUAL.with("runners", names.join(", ")).text(locale),
                alike[0].1.clone(),
            ));
        }
        for Difference { headline, diff, runner, remarks } in differences(tried, locale) {
            panels.push(Panel { heading: headline, lines: diff, is_diff: true });
            panels
                .push(quote(&words::IT_SAID.with("runner", runner.name()).text(locale), &remarks));
        }
        if !tried.passed() {
            panels.push(quote(report.say(&words::WHY), &report.reason(tried.case)));
        }
        panels.retain(|panel| !panel.lines.is_empty());
        panels
    }

    /// A fragment that needs no escaping in a link, whatever the id: `#13` is one.
    fn anchor(&self, table: &Table, row: &Row) -> String {
        let escape = |byte: u8| match byte {
            b'.' | b'-' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
            _ => format!("_{byte:02x}"),
        };
        format!("{}-{}", table.language.id, row.clause.id.bytes().map(escape).collect::<String>())
    }
}

impl Tally {
    pub(crate) fn class(&self) -> &'static str {
        match self {
            Self { cases: 0, .. } => "none",
            _ if self.failed() == 0 => "pass",
            _ => "fail",
        }
    }

    fn tick(&self) -> &'static str {
        match self {
            Self { cases: 0, .. } => "",
            _ if self.failed() == 0 => "✓",
            _ => "✗",
        }
    }
}
