//! The grades of one student or of a class, in each format.

mod class_page;
mod csv;
mod json;
mod student_page;
mod text;
mod words;

use super::Course;
use super::setup_error::Status;
use super::student::Student;
use super::weights::Weights;
use crate::conformance::report::cause::{self, Account};
use crate::conformance::report::page::without_styles;
use crate::conformance::report::summary::limits_of;
use crate::conformance::report::tally::Marks;
use crate::conformance::report::{premises, suite_label};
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
    /// The students whom Ctrl-C has left without a result. With any, the report is partial.
    pub unfinished: &'run [&'run str],
}

impl Gradebook<'_> {
    /// `styled` lets the text format have colours.
    pub fn render(&self, format: Format, styled: bool) -> String {
        match format {
            Format::Text if styled => text::render(self),
            Format::Text => without_styles(&text::render(self)),
            Format::Json => json::render(self),
            Format::Csv => csv::render(self),
            Format::Html => class_page::render(self),
        }
    }

    /// The page to send back. It says nothing of another student.
    pub fn page_of(&self, student: &Student) -> String {
        student_page::render(
            &Gradebook { students: std::slice::from_ref(student), ..*self },
            student,
        )
    }

    /// A student's result in one line.
    pub fn news(&self, student: &Student) -> String {
        let grades = self.course.stages().iter().zip(&student.marks);
        let grades: Vec<_> =
            grades.map(|(&stage, marks)| format!("{} {marks}", phase_name(stage))).collect();
        let grades =
            if grades.len() > 1 { format!(" ({})", grades.join(", ")) } else { String::new() };
        format!("{}: {}{grades}", printable(&student.name), self.headline(student))
    }

    /// The status, with the overall grade if there is one.
    fn headline(&self, student: &Student) -> String {
        let status = self.status(student);
        self.overall_percent(student).map_or(status.to_owned(), |percent| {
            words::WITH_OVERALL
                .with("status", status)
                .with("percent", percent)
                .text(self.course.locale)
        })
    }

    /// The warning that opens a partial report.
    fn partial_warning(&self) -> Option<String> {
        let names = printable(&self.unfinished.join(", "));
        (!self.unfinished.is_empty()).then(|| format!("{} {names}", self.say(&words::PARTIAL)))
    }

    /// That of the fresh programs, if anyone was given them.
    fn seed(&self) -> Option<u64> {
        self.students.iter().find_map(|student| Some(student.fresh.as_ref()?.seed))
    }

    fn overall_percent(&self, student: &Student) -> Option<usize> {
        self.course.overall(&student.marks).map(|overall| rounded_down(overall, 100))
    }

    fn stage_names(&self) -> Vec<&'static str> {
        self.course.stages().iter().map(|&stage| phase_name(stage)).collect()
    }

    fn counts(&self, marks: &Marks) -> String {
        let counts = words::COUNTS.with("valid", marks.valid.to_string());
        let mut counts = counts.with("invalid", marks.invalid.to_string());
        if marks.tokens().cases > 0 {
            counts = words::COUNTS_WITH_TOKENS
                .with("counts", counts)
                .with("tokens", marks.tokens().to_string());
        }
        counts.text(self.course.locale)
    }

    fn clauses_heading(&self, stage: &str) -> String {
        words::CLAUSES_AT.with("stage", stage).text(self.course.locale)
    }

    fn review(&self, student: &Student) -> Vec<String> {
        student.review.iter().map(|review| review.message.text(self.course.locale)).collect()
    }

    /// The notes on the run, and how many cases have changed since the baseline.
    fn progress(&self, student: &Student) -> Vec<String> {
        let changes = student.changes.iter().flat_map(|changes| changes.lists(self.course.locale));
        student.notes.iter().cloned().chain(changes.map(|(heading, _)| heading)).collect()
    }

    fn accounts(&self, student: &Student) -> impl Iterator<Item = Account> {
        let Course { suite, locale, .. } = self.course;
        student.causes.iter().map(|cause| Account::of(cause, suite.manifest(), *locale))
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
        let stages = self.course.stages();
        let weights = stages
            .iter()
            .map(|&stage| format!("`{}` {}", phase_name(stage), self.course.weights.of(stage)));
        let mean = match self.course.weights == Weights::default() {
            true => (&words::MEAN).into(),
            false => words::WEIGHTED_MEAN.with("weights", Vec::from_iter(weights).join(", ")),
        };
        let mut marks = self.students.iter().flat_map(|student| &student.marks);
        let tokens =
            marks.any(|marks| marks.tokens().cases > 0).then(|| (&words::TOKENS_FORMULA).into());
        let sentences =
            [Some((&words::FORMULA).into()), tokens, (stages.len() > 1).then_some(mean)];
        let sentences = sentences
            .into_iter()
            .flatten()
            .chain(limits_of(suite))
            .chain(self.seed().map(|seed| words::FRESH_SEED.with("seed", seed)));
        let sentences = sentences.map(|sentence| sentence.text(*locale));
        sentences.chain(premises(suite.manifest(), &[language], adopted, *locale)).collect()
    }

    fn subtitle(&self) -> String {
        let (language, stage) = (self.course.language.title, phase_name(self.course.last_stage()));
        words::SUBTITLE
            .with("language", language)
            .with("stage", stage)
            .with("suite", suite_label(&self.course.suite))
            .text(self.course.locale)
    }
}

/// How many of `parts` a share makes, so that all of them means the whole.
fn rounded_down(share: f64, parts: usize) -> usize {
    // 0.29 × 100 is just under 29.
    (share * parts as f64 + 1e-9) as usize
}
