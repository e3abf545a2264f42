//! The instructor's page: one file with the grades, a heat map, and each student's causes.

use askama::Template;

use super::{Gradebook, words};
use crate::conformance::report::cause::Account;
use crate::conformance::report::html::{finish, language_tag};
use crate::conformance::report::tally::Tally;
use crate::grade::student::Student;
use crate::suite::expectation::phase_name;
use crate::suite::manifest::Clause;

const MAX_CAUSES: usize = 5;

#[derive(Template)]
#[template(path = "class.html")]
struct Document<'book> {
    book: &'book Gradebook<'book>,
}

/// One of the heat maps that the reader chooses among.
struct HeatMap<'book> {
    label: &'static str,
    rows: Vec<HeatRow<'book>>,
}

/// A clause at one stage, across the students who have a grade.
struct HeatRow<'book> {
    clause: &'book Clause,
    stage: &'static str,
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

    fn graded(&self) -> Vec<&Student> {
        self.book.students.iter().filter(|student| student.setup_error.is_none()).collect()
    }

    /// First each clause at its own stage, and then all of them at each stage.
    fn heat_maps(&self) -> Vec<HeatMap<'_>> {
        let names = self.book.stage_names();
        let own = HeatMap { label: self.book.say(&words::OWN_STAGE), rows: self.heat_rows(None) };
        let others = names.iter().enumerate().filter(|_| names.len() > 1);
        let others =
            others.map(|(stage, label)| HeatMap { label, rows: self.heat_rows(Some(stage)) });
        [own].into_iter().chain(others).collect()
    }

    /// By stage, and within a stage the clause that the class does worst in comes first.
    fn heat_rows(&self, chosen_stage: Option<usize>) -> Vec<HeatRow<'_>> {
        let (course, graded) = (self.book.course, self.graded());
        let row = |(index, (clause, own_stage)): (usize, _)| {
            let stage = chosen_stage.unwrap_or(own_stage);
            let cells: Vec<(_, Tally)> = graded
                .iter()
                .map(|student| (student.name.as_str(), student.clauses[index].tallies[stage]))
                .collect();
            let sum = |part: fn(&Tally) -> usize| cells.iter().map(|(_, tally)| part(tally)).sum();
            let class =
                Tally { cases: sum(|tally| tally.cases), passed: sum(|tally| tally.passed) };
            let row = HeatRow { clause, stage: phase_name(course.stages()[stage]), class, cells };
            (class.cases > 0).then_some((stage, row))
        };
        let mut rows: Vec<_> = course.clauses().enumerate().filter_map(row).collect();
        rows.sort_by_key(|(stage, row)| (*stage, row.class.percent()));
        rows.into_iter().map(|(_, row)| row).collect()
    }

    fn causes(&self, student: &Student) -> Vec<Account> {
        self.book.accounts(student).take(MAX_CAUSES).collect()
    }
}

impl Tally {
    /// Its colour's number: from 0, for none passed, to 5, for all.
    fn heat(&self) -> usize {
        match self.percent().unwrap_or(0) {
            100 => 5,
            _ if self.passed == 0 => 0,
            percent => 1 + percent / 25,
        }
    }
}
