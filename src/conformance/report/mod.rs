//! The results of a run, tallied by clause, and the formats that show them.

pub(crate) mod baseline;
pub(crate) mod case_view;
pub(crate) mod cause;
mod code_table;
pub(crate) mod difference;
pub(crate) mod explain;
pub(crate) mod html;
pub(crate) mod json;
mod junit;
mod markdown;
pub(crate) mod page;
pub(crate) mod summary;
pub(crate) mod tally;
pub(crate) mod text;
pub(crate) mod words;

use indexmap::IndexMap;

use self::baseline::{Changes, EarlierRun};
use self::cause::Account;
use self::page::without_styles;
use self::tally::{Marks, Row, Score, Table, Tally};
use super::cause::Cause;
use super::run::subject::Subject;
use super::run::trial::Tried;
use crate::diagnostic::{Locale, Message, Phrase, printable_lines};
use crate::suite::case::Case;
use crate::suite::expectation::phase_name;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::{Clause, Manifest};
use crate::suite::{Identity, Suite};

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
    /// What is wrong with the suite itself, as printable lines.
    pub problems: Vec<String>,
    /// Why an external implementation fails, the weightiest first.
    pub causes: &'run [Cause],
    /// Whether the text has every clause, cause and change, however long it gets.
    pub shows_all: bool,
    /// Whether the subject is the instructor's reference, so that a failure is the suite's own.
    pub validates_suite: bool,
    pub changes: Option<Changes>,
    pub note_on_lexer: Option<Message>,
    marks: Marks,
    suite: &'run Suite,
    manifest: &'run Manifest,
    subject: &'run Subject,
    locale: Locale,
    cases: Vec<Tried<'run>>,
    /// How many cases were beyond the stage.
    left_out: usize,
    tables: Vec<Table<'run>>,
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
            problems: Vec::new(),
            causes: &[],
            shows_all: false,
            validates_suite: false,
            changes: None,
            note_on_lexer: None,
            marks: Marks::of(cases.iter().filter(|tried| subject.counts(tried.case))),
            suite,
            manifest: suite.manifest(),
            subject,
            locale,
            left_out: left_out.len(),
            tables: suite
                .languages
                .iter()
                .map(table)
                .filter(|table| !table.runners.is_empty())
                .collect(),
            cases,
        }
    }

    pub fn check_suite(&mut self, suite: &Suite) {
        self.problems = suite.all_problems().iter().map(|each| each.text(self.locale)).collect();
    }

    pub fn compare_with(&mut self, earlier: &EarlierRun) {
        self.changes = Some(earlier.compare(&self.cases));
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

    fn accounts(&self) -> impl Iterator<Item = Account> {
        self.causes.iter().map(|cause| Account::of(cause, self.manifest, self.locale))
    }

    /// The suite's problems and the changes since the baseline, each under a heading.
    fn lists(&self) -> Vec<(String, Vec<String>)> {
        let problems = (!self.problems.is_empty()).then_some((&words::PROBLEMS, &self.problems));
        let problems = problems.map(|(heading, items)| counted(heading, items, self.locale));
        problems
            .into_iter()
            .chain(self.changes.iter().flat_map(|each| each.lists(self.locale)))
            .collect()
    }

    fn uncovered(&self, table: &Table) -> Option<String> {
        let ids = table.uncovered();
        (!ids.is_empty())
            .then(|| format!("{}: {}", self.say(&words::WITHOUT_CASES), ids.join(", ")))
    }

    /// What was tested.
    fn subtitle(&self) -> String {
        let message = match self.subject.external().map(|external| &external.settings) {
            Some(settings) => words::OF_EXTERNAL
                .with("command", &settings.command)
                .with("stage", phase_name(settings.stage)),
            None => words::OF_REFERENCE.with("version", env!("CARGO_PKG_VERSION")),
        };
        format!("{}; {}", message.text(self.locale), suite_label(self.suite).text(self.locale))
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
    /// for: all of ours, and the simplest in each clause of an external implementation's.
    fn shown_failures(&self) -> (&'static str, Vec<(&Tried<'run>, Vec<&'run Clause>)>) {
        if self.subject.external().is_none() || self.validates_suite {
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
}

impl Changes {
    pub fn lists(&self, locale: Locale) -> Vec<(String, Vec<String>)> {
        let further = self.further.iter().map(|names| (&words::FURTHER, names));
        let lists = [(&words::FIXED, &self.fixed)].into_iter().chain(further);
        let lists = lists.chain([(&words::BROKE, &self.broke)]);
        lists.map(|(heading, names)| counted(heading, names, locale)).collect()
    }
}

fn counted(heading: &Phrase, items: &[String], locale: Locale) -> (String, Vec<String>) {
    (format!("{}: {}", heading.text(locale), items.len()), items.to_vec())
}

/// The suite's name, and enough of its digest to tell two versions apart.
pub(crate) fn suite_label(suite: &Suite) -> Message {
    let Identity { name, digest, .. } = suite.identity();
    let label =
        name.map_or((&words::BUILT_IN_SUITE).into(), |name| words::OWN_SUITE.with("name", name));
    label.with("digest", &digest[..8])
}

/// A line for what every case of each language assumes, and one for any adopted decisions.
pub(crate) fn premises(
    manifest: &Manifest,
    languages: &[&SuiteLanguage],
    adopted: &[String],
    locale: Locale,
) -> Vec<String> {
    let assumed = languages.iter().filter_map(|language| {
        let (ids, sentences): (Vec<_>, Vec<_>) = manifest.assumptions(language, locale).unzip();
        let heading = words::ASSUMED.with("language", language.title).with("ids", ids.join("`, `"));
        (!ids.is_empty()).then(|| format!("{} {}", heading.text(locale), sentences.join(" ")))
    });
    let adopted = (!adopted.is_empty())
        .then(|| format!("{}: {}", words::ADOPTED.text(locale), adopted.join(", ")));
    assumed.chain(adopted).collect()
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
