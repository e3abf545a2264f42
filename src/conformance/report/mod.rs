//! The results of a run, tallied by clause, and the formats that show them.

mod baseline;
pub(crate) mod difference;
pub(crate) mod explain;
mod html;
mod json;
mod junit;
mod markdown;
pub(crate) mod page;
mod tally;
pub(super) mod text;
mod words;

use std::collections::BTreeMap;

use indexmap::IndexMap;

pub(crate) use self::baseline::Baseline;
use self::baseline::Changes;
use self::page::without_styles;
use self::tally::{Row, Score, Table, Tally};
use super::run::outcome::Ending;
use super::run::reference::Reference;
use super::run::subject::Subject;
use super::run::trial::Tried;
use super::suite::Suite;
use super::suite::case::Case;
use super::suite::expectation::phase_name;
use super::suite::manifest::{Clause, Manifest};
use crate::diagnostic::{Locale, Phrase, printable_lines};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Junit,
    Markdown,
    Html,
}

pub(crate) struct Report<'run> {
    pub total: Score,
    /// Faults of the suite itself, as printable lines.
    pub problems: Vec<String>,
    manifest: &'run Manifest,
    subject: &'run Subject,
    locale: Locale,
    cases: Vec<Tried<'run>>,
    /// How many cases were beyond the stage.
    left_out: usize,
    tables: Vec<Table<'run>>,
    changes: Option<Changes<'run>>,
}

impl<'run> Report<'run> {
    pub fn new(
        suite: &'run Suite,
        subject: &'run Subject,
        tried: Vec<Tried<'run>>,
        locale: Locale,
    ) -> Self {
        let (left_out, cases): (Vec<_>, Vec<_>) =
            tried.into_iter().partition(|tried| tried.trials.is_empty());
        let table = |&language| Table::new(suite, language, subject.runners(language), &cases);
        Self {
            total: cases.iter().collect(),
            problems: suite.all_problems().iter().map(|problem| problem.text(locale)).collect(),
            manifest: suite.manifest(),
            subject,
            locale,
            left_out: left_out.len(),
            tables: suite.languages.iter().map(table).collect(),
            changes: None,
            cases,
        }
    }

    pub fn compare_with(&mut self, baseline: &Baseline) {
        self.changes = Some(baseline.compare(&self.cases));
    }

    /// `styled` lets the text format have colours.
    pub fn render(&self, format: Format, styled: bool) -> String {
        match format {
            Format::Text if styled => text::render(self),
            Format::Text => without_styles(&text::render(self)),
            Format::Json => json::render(self),
            Format::Junit => junit::render(self),
            Format::Markdown => markdown::render(self),
            Format::Html => html::render(self),
        }
    }

    pub fn is_success(&self) -> bool {
        self.total.all().failed() == 0 && self.problems.is_empty()
    }

    /// The score in a few lines, the total last.
    pub fn summary(&self) -> Vec<String> {
        let share = |heading, tally: Tally| {
            let passed = words::PASSED_OF.with("passed", tally.passed).with("cases", tally.cases);
            let percent =
                tally.percent().map(|percent| format!(" ({percent}%)")).unwrap_or_default();
            format!("{}: {}{percent}", self.say(heading), passed.text(self.locale))
        };
        let all = self.total.all();
        let total = words::TOTAL
            .with("cases", all.cases)
            .with("passed", all.passed)
            .with("failed", all.failed());
        let mut lines = self.notes();
        lines.push(share(&words::REQUIRED_CASES, self.total.required));
        lines.push(share(&words::DECIDED_CASES, self.total.decided));
        lines.push(total.text(self.locale));
        lines
    }

    /// What the numbers alone do not tell about an outside implementation.
    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.subject.outside().is_none() {
            return notes;
        }
        if self.left_out > 0 {
            notes.push(words::LEFT_OUT.with("count", self.left_out).text(self.locale));
        }
        let mut counts = BTreeMap::<_, usize>::new();
        for tried in self.failing() {
            let kind =
                difference::kind(&tried.case.header.expected, tried.trials[0].outcome.ending);
            *counts.entry(self.say(kind)).or_default() += 1;
        }
        if !counts.is_empty() {
            let counts: Vec<_> =
                counts.iter().map(|(kind, count)| format!("{kind} {count}")).collect();
            notes.push(format!("{}: {}", self.say(&words::FAILURES_BY_ENDING), counts.join(", ")));
        }
        notes.extend(self.doubts_about_the_set_up().map(|doubt| self.say(doubt).to_owned()));
        notes
    }

    /// Signs of a wrong set-up that the smallest valid program cannot give.
    fn doubts_about_the_set_up(&self) -> impl Iterator<Item = &'static Phrase> {
        let trials =
            || self.cases.iter().map(|tried| (&tried.case.header.expected, &tried.trials[0]));
        let is_always = |answers: Vec<bool>| answers.len() > 1 && !answers.contains(&false);
        let invalid = trials().filter(|(expected, _)| expected.is_rejection());
        let accepts_all =
            is_always(invalid.map(|(_, trial)| trial.outcome.ending == Ending::Accepted).collect());
        let printing = trials()
            .filter(|(expected, trial)| trial.is_output_judged && !expected.output.is_empty());
        let prints_nothing = is_always(
            printing
                .map(|(_, trial)| {
                    trial.outcome.output.is_empty() && trial.outcome.ending == Ending::Accepted
                })
                .collect(),
        );
        let doubts = [
            accepts_all.then_some(&words::ACCEPTS_ALL),
            prints_nothing.then_some(&words::PRINTS_NOTHING),
        ];
        doubts.into_iter().flatten()
    }

    /// The suite's problems and the changes since the baseline, each under a heading.
    fn lists(&self) -> Vec<(String, Vec<String>)> {
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        let problems =
            (!self.problems.is_empty()).then(|| (&words::PROBLEMS, self.problems.clone()));
        let changes = self.changes.iter().flat_map(|Changes { fixed, broke }| {
            [(&words::FIXED, owned(fixed)), (&words::BROKE, owned(broke))]
        });
        let lists = problems.into_iter().chain(changes);
        lists
            .map(|(heading, items)| (format!("{}: {}", self.say(heading), items.len()), items))
            .collect()
    }

    fn uncovered(&self, table: &Table) -> Option<String> {
        let ids = table.uncovered();
        (!ids.is_empty())
            .then(|| format!("{}: {}", self.say(&words::WITHOUT_CASES), ids.join(", ")))
    }

    /// What was tested.
    fn subtitle(&self) -> String {
        let message = match self.subject.outside().map(|outside| &outside.settings) {
            Some(settings) => words::OF_OUTSIDE
                .with("command", &settings.command)
                .with("stage", phase_name(settings.stage)),
            None => words::OF_REFERENCE.with("version", env!("CARGO_PKG_VERSION")),
        };
        message.text(self.locale)
    }

    fn say(&self, phrase: &Phrase) -> &'static str {
        phrase.text(self.locale)
    }

    fn failing(&self) -> impl Iterator<Item = &Tried<'run>> {
        self.cases.iter().filter(|tried| !tried.passed())
    }

    fn simplest_failure(&self, row: &Row) -> Option<usize> {
        let failing = row.cases.iter().copied().filter(|&index| !self.cases[index].passed());
        failing.min_by_key(|&index| self.cases[index].case.complexity())
    }

    /// The failures worth showing whole, under a heading, each with the clauses it stands
    /// for: all of ours, and the simplest in each clause of an outside implementation's.
    fn shown_failures(&self) -> (&'static str, Vec<(&Tried<'run>, Vec<&'run Clause>)>) {
        if self.subject.outside().is_none() {
            let failures = self.failing().map(|tried| (tried, Vec::new()));
            return (self.say(&words::FAILURES), failures.collect());
        }
        let mut simplest = IndexMap::<_, Vec<_>>::new();
        for row in self.tables.iter().flat_map(|table| &table.rows) {
            if let Some(index) = self.simplest_failure(row) {
                simplest.entry(index).or_default().push(row.clause);
            }
        }
        let failures = simplest.into_iter().map(|(index, clauses)| (&self.cases[index], clauses));
        (self.say(&words::SIMPLEST_FAILURES), failures.collect())
    }

    /// The headings of [`Row::tallies`].
    fn columns(&self, table: &Table) -> Vec<&'static str> {
        let runners = table.runners.iter().map(|runner| runner.name());
        [self.say(&words::REQUIRED), self.say(&words::DECIDED)].into_iter().chain(runners).collect()
    }

    fn mark(&self, row: &Row) -> &'static str {
        match row.score.all() {
            Tally { cases: 0, .. } => "",
            tally => self.say(if tally.failed() == 0 { &words::PASS } else { &words::FAIL }),
        }
    }

    fn title(&self, row: &Row) -> String {
        let title = row.clause.title(self.locale);
        match row.clause.untestable(self.locale) {
            Some(_) => format!("{title} ({})", self.say(&words::UNTESTABLE)),
            None => title.to_owned(),
        }
    }

    /// The rules of `clauses` and the answers that the case rests on, each with its name.
    fn grounds(&self, case: &Case, clauses: &[&'run Clause]) -> Vec<(String, &'run str)> {
        let locale = self.locale;
        let rules =
            clauses.iter().map(|clause| (&words::CLAUSE_NAMED, &clause.id, clause.rule(locale)));
        let decisions =
            case.header.decisions.iter().filter_map(|id| self.manifest.decision(case.language, id));
        let answers = decisions
            .map(|decision| (&words::DECISION_NAMED, &decision.id, decision.answer(locale)));
        rules
            .chain(answers)
            .map(|(kind, id, text)| (kind.with("id", id).text(locale), text))
            .collect()
    }

    fn standing(&self, case: &Case) -> &'static str {
        self.say(if case.is_required() { &words::IS_REQUIRED } else { &words::IS_DECIDED })
    }

    /// The program, numbered as the implementation under test saw it.
    fn listing(&self, case: &Case) -> Vec<String> {
        listing(
            case.program(),
            if self.subject.outside().is_some() { 1 } else { case.header_lines + 1 },
        )
    }

    /// Our own error for a program that an outside implementation should have refused.
    fn reason(&self, case: &Case) -> String {
        match (self.subject, &case.header.expected.error) {
            (Subject::Outside(_), Some(_)) => Reference::new(self.locale).diagnostics(case),
            _ => String::new(),
        }
    }
}

/// Printable lines, numbered from `first`.
pub(super) fn listing(program: &str, first: usize) -> Vec<String> {
    let numbered = (first..).zip(program.trim_end().lines());
    numbered
        .map(|(number, line)| {
            format!("{number:>3} | {}", printable_lines(line)).trim_end().to_owned()
        })
        .collect()
}
