//! The report for a browser: one file, which fetches nothing. The template escapes all text.

use std::fmt::Display;

use askama::Template;

use super::case_view::CaseView;
use super::cause::Account;
use super::{Report, Row, Table, Tally, words};
use crate::conformance::run::trial::{Runner, Tried};
use crate::diagnostic::{Locale, printable_lines};

#[derive(Template)]
#[template(path = "report.html")]
struct Document<'report> {
    report: &'report Report<'report>,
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
            (&words::TOKEN_CHECKS, marks.tokens()),
            (&words::DECIDED_CASES, total.decided),
        ];
        let shares = shares.into_iter().filter(|(_, tally)| tally.cases > 0);
        let cards =
            [grade].into_iter().chain(shares.map(|(name, tally)| (name, tally, tally.to_string())));
        cards.map(|(heading, tally, small)| (self.report.say(heading), tally, small)).collect()
    }

    fn remarks(&self) -> Vec<String> {
        let report = self.report;
        let formula =
            format!("{}: {}.", report.say(&words::GRADE), report.say(report.marks.formula()));
        [formula].into_iter().chain(report.premises()).chain(report.notes()).collect()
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

    fn view(&self, tried: &Tried) -> CaseView {
        CaseView::of(tried, self.report.locale)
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
