//! The grades of one student or of a class, in each format.

mod csv;
mod html;
mod json;
mod text;
mod words;

use super::Course;
use super::setup_error::Status;
use super::student::Student;
use crate::conformance::report::page::without_styles;
use crate::conformance::report::{cause, premises};
use crate::diagnostic::{Phrase, printable};
use crate::suite::expectation::phase_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Csv,
    Html,
}

pub(crate) struct Gradebook<'run> {
    pub course: &'run Course,
    pub students: &'run [Student],
    /// Whether the text has every cause and change, however long it gets.
    pub shows_all: bool,
}

impl Gradebook<'_> {
    /// `styled` lets the text format have colours.
    pub fn render(&self, format: Format, styled: bool) -> String {
        match format {
            Format::Text if styled => text::render(self),
            Format::Text => without_styles(&text::render(self)),
            Format::Json => json::render(self),
            Format::Csv => csv::render(self),
            Format::Html => html::render(self),
        }
    }

    /// The page to send back. It says nothing of another student.
    pub fn page_of(&self, student: &Student) -> String {
        Gradebook { students: std::slice::from_ref(student), ..*self }.render(Format::Html, false)
    }

    /// A student's result in one line.
    pub fn news(&self, student: &Student) -> String {
        let grades = self.course.stages().iter().zip(&student.marks);
        let grades: Vec<_> =
            grades.map(|(&stage, marks)| format!("{} {marks}", phase_name(stage))).collect();
        let result =
            if grades.is_empty() { self.status(student).to_owned() } else { grades.join(", ") };
        format!("{}: {result}", printable(&student.name))
    }

    fn say(&self, phrase: &Phrase) -> &'static str {
        phrase.text(self.course.locale)
    }

    fn status(&self, student: &Student) -> &'static str {
        self.say(match student.status() {
            Status::Graded => &words::GRADED,
            Status::DoesNotBuild => &words::DOES_NOT_BUILD,
            Status::CouldNotBeSetUp => &words::NOT_SET_UP,
        })
    }

    /// Or else why there is no grade.
    fn first_cause(&self, student: &Student) -> String {
        let locale = self.course.locale;
        let setup_error =
            student.setup_error.as_ref().map(|setup_error| setup_error.reason.text(locale));
        setup_error
            .or_else(|| Some(cause::heading(student.causes.first()?, locale)))
            .unwrap_or_default()
    }

    /// Empty for a failed build, whose reason is only the first of its details.
    fn reason_beside_details(&self, student: &Student) -> String {
        let setup_error = student.setup_error.as_ref();
        let setup_error =
            setup_error.filter(|it| it.status != Status::DoesNotBuild || it.details.is_empty());
        setup_error
            .map(|setup_error| setup_error.reason.text(self.course.locale))
            .unwrap_or_default()
    }

    /// How the grade is worked out, and the decisions that it rests on.
    fn premises(&self) -> Vec<String> {
        let Course { suite, language, adopted, locale, .. } = self.course;
        let formula = self.say(&words::FORMULA).to_owned();
        [formula]
            .into_iter()
            .chain(premises(suite.manifest(), &[language], adopted, *locale))
            .collect()
    }

    fn subtitle(&self) -> String {
        let (language, stage) = (self.course.language.title, phase_name(self.course.last_stage()));
        words::SUBTITLE.with("language", language).with("stage", stage).text(self.course.locale)
    }
}
