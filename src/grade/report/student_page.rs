//! The page that is sent back to one student: the grades, the set-up, what to fix first, and each
//! clause at the stage that it belongs to.

use askama::Template;

use super::{Gradebook, words};
use crate::conformance::cause::Cause;
use crate::conformance::report::case_view::CaseView;
use crate::conformance::report::cause::{Account, heading};
use crate::conformance::report::html::{finish, language_tag};
use crate::conformance::report::tally::Tally;
use crate::grade::setup_error::Status;
use crate::grade::student::Student;
use crate::suite::manifest::Clause;

#[derive(Template)]
#[template(path = "student.html")]
struct Document<'book> {
    book: &'book Gradebook<'book>,
    student: &'book Student,
}

struct ClauseRow<'book> {
    clause: &'book Clause,
    tally: Tally,
    failures: &'book [CaseView],
}

pub(super) fn render(book: &Gradebook, student: &Student) -> String {
    finish(&Document { book, student })
}

impl Document<'_> {
    fn language_tag(&self) -> &'static str {
        language_tag(self.book.course.locale)
    }

    /// Whether to show what the compiler printed when it could not be set up. It may have echoed
    /// a case.
    fn shows_details(&self) -> bool {
        !self.book.course.hides_cases || self.student.status() == Status::DoesNotBuild
    }

    fn causes(&self) -> Vec<Account> {
        self.book.accounts(self.student).collect()
    }

    /// Without the compiler's message, which may quote a case.
    fn bare_causes(&self) -> Vec<String> {
        let bare = |cause: &Cause| match heading(cause, self.book.course.locale) {
            heading if cause.message.is_empty() => heading,
            heading => heading.replace(&format!(": {}", cause.message), ""),
        };
        self.student.causes.iter().map(bare).collect()
    }

    /// Each stage's name, with those of its clauses that have cases.
    fn clauses_by_stage(&self) -> Vec<(&'static str, Vec<ClauseRow<'_>>)> {
        let mut stages: Vec<_> =
            self.book.stage_names().into_iter().map(|name| (name, Vec::new())).collect();
        for ((clause, stage), result) in self.book.course.clauses().zip(&self.student.clauses) {
            let row =
                ClauseRow { clause, tally: result.tallies[stage], failures: &result.failures };
            stages[stage].1.extend((row.tally.cases > 0).then_some(row));
        }
        stages.retain(|(_, rows)| !rows.is_empty());
        stages
    }
}
