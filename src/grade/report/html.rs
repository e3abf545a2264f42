//! The gradebook for a browser: one file with the grades, a heat map, and each student's causes.

use askama::Template;

use super::{Gradebook, words};
use crate::conformance::report::cause::Account;
use crate::conformance::report::html::{finish, language_tag};
use crate::conformance::report::tally::Tally;
use crate::grade::student::Student;
use crate::suite::expectation::phase_name;
use crate::suite::manifest::Clause;

const MOST_CAUSES: usize = 5;

#[derive(Template)]
#[template(path = "gradebook.html")]
struct Document<'book> {
    book: &'book Gradebook<'book>,
}

/// A clause across the students who have a grade.
struct HeatRow<'book> {
    clause: &'book Clause,
    class: Tally,
    cells: Vec<(&'book str, Tally)>,
}

pub(super) fn render(book: &Gradebook) -> String {
    finish(&Document { book })
}

impl Document<'_> {
    fn language_tag(&self) -> &'static str {
        language_tag(self.book.course.locale)
    }

    fn stage_names(&self) -> Vec<&'static str> {
        self.book.course.stages().iter().map(|&stage| phase_name(stage)).collect()
    }

    fn graded(&self) -> Vec<&Student> {
        self.book.students.iter().filter(|student| student.setup_error.is_none()).collect()
    }

    /// The clause that the class does worst in comes first.
    fn heat_rows(&self) -> Vec<HeatRow<'_>> {
        let (course, graded) = (self.book.course, self.graded());
        let row = |(index, (clause, stage)): (usize, (_, usize))| {
            let cells: Vec<(_, Tally)> = graded
                .iter()
                .map(|each| (each.name.as_str(), each.clauses[index].tallies[stage]))
                .collect();
            let sum = |part: fn(&Tally) -> usize| cells.iter().map(|(_, tally)| part(tally)).sum();
            let class =
                Tally { cases: sum(|tally| tally.cases), passed: sum(|tally| tally.passed) };
            (class.cases > 0).then_some(HeatRow { clause, class, cells })
        };
        let mut rows: Vec<_> = course.clauses().enumerate().filter_map(row).collect();
        rows.sort_by_key(|row| row.class.percent());
        rows
    }

    fn causes(&self, student: &Student) -> Vec<Account> {
        let course = self.book.course;
        let account = |cause| Account::of(cause, course.suite.manifest(), course.locale);
        student.causes.iter().take(MOST_CAUSES).map(account).collect()
    }

    /// From 0, for none passed, to 5, for all.
    fn heat(&self, tally: &Tally) -> usize {
        match tally.percent().unwrap_or(0) {
            100 => 5,
            _ if tally.passed == 0 => 0,
            percent => 1 + percent / 25,
        }
    }
}
