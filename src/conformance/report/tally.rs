//! Counting passes by language, clause and runner.

use std::fmt;

use crate::conformance::run::trial::{Runner, Tried};
use crate::diagnostic::Locale;
use crate::suite::Suite;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::Clause;

/// One language: its clauses by runner.
pub(crate) struct Table<'run> {
    pub language: &'static SuiteLanguage,
    pub runners: Vec<Runner>,
    pub rows: Vec<Row<'run>>,
    pub score: Score,
}

/// A case counts under every clause that it names.
pub(crate) struct Row<'run> {
    pub clause: &'run Clause,
    /// Indexes into the report's cases.
    pub cases: Vec<usize>,
    pub score: Score,
    pub by_runner: Vec<Tally>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Score {
    pub required: Tally,
    pub decided: Tally,
}

/// The cases that count towards the grade. A program with a run-time error is a valid one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Marks {
    pub valid: Tally,
    pub invalid: Tally,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub cases: usize,
    pub passed: usize,
}

impl<'run> Table<'run> {
    pub fn new(
        suite: &'run Suite,
        language: &'static SuiteLanguage,
        runners: Vec<Runner>,
        cases: &[Tried],
    ) -> Self {
        let own = || cases.iter().enumerate().filter(|(_, tried)| tried.case.language == language);
        let row = |clause: &'run Clause| {
            let (indexes, tests): (Vec<_>, Vec<_>) =
                own().filter(|(_, tried)| tried.case.tests(&clause.id)).unzip();
            let column = |&runner| {
                tests.iter().filter_map(|tried| Some(tried.in_column(runner)?.passed())).collect()
            };
            let by_runner = runners.iter().map(column).collect();
            Row { clause, cases: indexes, score: tests.into_iter().collect(), by_runner }
        };
        let rows = suite.clauses_of(language).map(row).collect();
        Self { language, runners, rows, score: own().map(|(_, tried)| tried).collect() }
    }

    /// Those with a case, or a reason to have none.
    pub fn shown_rows(&self) -> impl Iterator<Item = &Row<'run>> {
        self.rows.iter().filter(|row| !row.is_uncovered())
    }

    pub fn uncovered(&self) -> Vec<&str> {
        self.rows
            .iter()
            .filter(|row| row.is_uncovered())
            .map(|row| row.clause.id.as_str())
            .collect()
    }
}

impl Row<'_> {
    fn is_uncovered(&self) -> bool {
        self.cases.is_empty() && self.clause.untestable(Locale::English).is_none()
    }

    /// Required, decided, and then each runner.
    pub fn tallies(&self) -> Vec<Tally> {
        [&[self.score.required, self.score.decided], self.by_runner.as_slice()].concat()
    }
}

impl Score {
    pub fn all(self) -> Tally {
        let Self { required, decided } = self;
        Tally { cases: required.cases + decided.cases, passed: required.passed + decided.passed }
    }
}

impl<'tried> FromIterator<&'tried Tried<'tried>> for Score {
    fn from_iter<Cases: IntoIterator<Item = &'tried Tried<'tried>>>(cases: Cases) -> Self {
        let (required, decided): (Vec<_>, Vec<_>) =
            cases.into_iter().partition(|tried| tried.case.is_required());
        let tally = |cases: Vec<&Tried>| cases.into_iter().map(Tried::passed).collect();
        Self { required: tally(required), decided: tally(decided) }
    }
}

impl Marks {
    pub fn of<'tried>(counted: impl Iterator<Item = &'tried Tried<'tried>>) -> Self {
        let judged = counted.filter(|tried| !tried.trials.is_empty());
        let (invalid, valid): (Vec<_>, Vec<_>) =
            judged.partition(|tried| tried.case.header.expected.is_rejection());
        let tally = |cases: Vec<&Tried>| cases.into_iter().map(Tried::passed).collect();
        Self { valid: tally(valid), invalid: tally(invalid) }
    }

    /// The share of valid programs passed times that of invalid ones, from 0 to 1.
    pub fn grade(self) -> Option<f64> {
        self.product().map(|Tally { cases, passed }| passed as f64 / cases as f64)
    }

    /// The grade as a fraction. A kind without cases is left out.
    pub fn product(self) -> Option<Tally> {
        let present = [self.valid, self.invalid].into_iter().filter(|tally| tally.cases > 0);
        present.reduce(|one, other| Tally {
            cases: one.cases * other.cases,
            passed: one.passed * other.passed,
        })
    }

    pub fn is_full(self) -> bool {
        self.valid.failed() + self.invalid.failed() == 0
    }
}

/// The grade as a percentage.
impl fmt::Display for Marks {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let percent = self.product().and_then(Tally::percent);
        formatter.pad(&percent.map_or("-".to_owned(), |percent| format!("{percent}%")))
    }
}

impl Tally {
    pub fn failed(self) -> usize {
        self.cases - self.passed
    }

    /// Rounded down, so that 100 means all.
    pub fn percent(self) -> Option<usize> {
        (100 * self.passed).checked_div(self.cases)
    }
}

impl FromIterator<bool> for Tally {
    fn from_iter<Passes: IntoIterator<Item = bool>>(passes: Passes) -> Self {
        passes.into_iter().fold(Self::default(), |Self { cases, passed }, pass| Self {
            cases: cases + 1,
            passed: passed + usize::from(pass),
        })
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.cases {
            0 => formatter.pad("-"),
            cases => formatter.pad(&format!("{}/{cases}", self.passed)),
        }
    }
}
