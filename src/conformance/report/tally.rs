//! Counting passes by language, clause and runner.

use std::fmt;
use std::ops::Add;

use crate::conformance::run::trial::{KEYWORDS_WEIGHT, Runner, Tried};
use crate::diagnostic::Locale;
use crate::suite::Suite;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::{Clause, TokenTopic};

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
    /// The token checks, which only a compiler that prints tokens has, and only at `lex`.
    pub keywords: Tally,
    pub other_tokens: Tally,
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
        // A clause with token checks is covered at `lex`.
        self.rows
            .iter()
            .filter(|row| row.is_uncovered() && row.clause.tokens.is_empty())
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
        self.required + self.decided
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
        let mut marks = Self::default();
        for tried in counted.filter(|tried| !tried.trials.is_empty()) {
            let tally = match tried.topic {
                Some(TokenTopic::Keywords) => &mut marks.keywords,
                Some(_) => &mut marks.other_tokens,
                None if tried.case.header.expected.is_rejection() => &mut marks.invalid,
                None => &mut marks.valid,
            };
            *tally = *tally + Tally { cases: 1, passed: tried.passed().into() };
        }
        marks
    }

    /// All the token checks.
    pub fn tokens(self) -> Tally {
        self.keywords + self.other_tokens
    }

    /// The product of the shares passed of valid programs, invalid ones and token checks, from 0 to 1.
    pub fn grade(self) -> Option<f64> {
        self.product().map(|Tally { cases, passed }| passed as f64 / cases as f64)
    }

    /// The grade as a fraction. A kind without cases is left out.
    pub fn product(self) -> Option<Tally> {
        let shares = [self.valid, self.invalid, self.token_share()];
        shares.into_iter().filter(|tally| tally.cases > 0).reduce(|one, other| Tally {
            cases: one.cases * other.cases,
            passed: one.passed * other.passed,
        })
    }

    /// As a fraction.
    fn token_share(self) -> Tally {
        match (self.keywords, self.other_tokens) {
            (Tally { cases: 0, .. }, only) | (only, Tally { cases: 0, .. }) => only,
            (keywords, others) => Tally {
                cases: (KEYWORDS_WEIGHT + 1) * keywords.cases * others.cases,
                passed: KEYWORDS_WEIGHT * keywords.passed * others.cases
                    + others.passed * keywords.cases,
            },
        }
    }

    pub fn is_full(self) -> bool {
        (self.valid + self.invalid + self.tokens()).failed() == 0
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

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { cases: self.cases + other.cases, passed: self.passed + other.passed }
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
