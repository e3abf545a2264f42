//! The gradebook for a terminal: one student at length, or a row for each of several.

use super::{Gradebook, words};
use crate::conformance::report::page::{BAD, BOLD, GOOD, PLAIN, Page};
use crate::conformance::report::text::{write_causes, write_lists};
use crate::diagnostic::printable;
use crate::grade::student::Student;
use crate::table::Columns;

pub(super) fn render(book: &Gradebook) -> String {
    let mut page = Page::default();
    if let Some(warning) = book.partial_warning() {
        page.line(0, BAD.bold(), &warning);
    }
    match book.students {
        [student] if book.unfinished.is_empty() => one(&mut page, book, student),
        _ => several(&mut page, book),
    }
    page.finish()
}

fn one(page: &mut Page, book: &Gradebook, student: &Student) {
    let locale = book.course.locale;
    page.heading(&format!("{}: {}", student.name, book.headline(student)));
    page.paragraph(2, &book.subtitle());
    student.findings.iter().for_each(|finding| page.item(2, "- ", finding));
    review(page, book, student);
    if student.setup_error.is_some() {
        page.gap();
        return setup_error(page, book, student);
    }
    let headings = [&words::STAGE, &words::VALID, &words::INVALID, &words::TOKENS, &words::GRADE];
    let mut rows = vec![headings.map(|heading| book.say(heading).to_owned()).to_vec()];
    rows.extend(book.stage_names().into_iter().zip(&student.marks).map(|(stage, marks)| {
        vec![
            stage.to_owned(),
            marks.valid.to_string(),
            marks.invalid.to_string(),
            marks.tokens().to_string(),
            marks.to_string(),
        ]
    }));
    if student.marks.iter().all(|marks| marks.tokens().cases == 0) {
        rows.iter_mut().for_each(|row| drop(row.remove(3)));
    }
    table(page, &rows, 1..rows[0].len());
    page.gap();
    book.premises().iter().chain(&student.notes).for_each(|line| page.paragraph(0, line));
    write_lists(page, student.changes.iter().flat_map(|each| each.lists(locale)), book.shows_all);

    write_causes(page, &Vec::from_iter(book.accounts(student)), book.shows_all, locale);
    let Some(difftest) = &student.difftest else { return };
    page.gap();
    match &difftest.difference {
        None => {
            page.line(0, GOOD, &words::NO_DIFFERENCE.with("count", difftest.programs).text(locale))
        }
        Some(report) => {
            page.line(0, BAD.bold(), book.say(&words::DIFFERENCE));
            page.lines(0, report.lines());
        }
    }
}

fn several(page: &mut Page, book: &Gradebook) {
    let has_baseline = book.course.baseline.is_some();
    let say = |phrase| book.say(phrase).to_owned();
    let mut headings = vec![say(&words::STUDENT), say(&words::STATUS), say(&words::OVERALL)];
    headings.extend(book.stage_names().into_iter().map(str::to_owned));
    headings.extend([&words::VALID, &words::INVALID].map(say));
    headings.extend(
        [&words::FIXED, &words::BROKE, &words::FURTHER]
            .map(say)
            .into_iter()
            .filter(|_| has_baseline),
    );
    let figures = 2..headings.len();
    headings.extend([&words::REVIEW, &words::FIRST_CAUSE].map(say));

    let row = |student: &Student| {
        let mut cells = vec![printable(&student.name), book.status(student).to_owned()];
        cells.extend(book.overall_percent(student).map(|percent| format!("{percent}%")));
        cells.extend(student.marks.iter().map(ToString::to_string));
        let tallies =
            student.final_marks().into_iter().flat_map(|marks| [marks.valid, marks.invalid]);
        cells.extend(tallies.map(|tally| tally.to_string()));
        let changes = student.changes.iter().flat_map(|changes| {
            [&changes.fixed, &changes.broke].into_iter().chain(&changes.further)
        });
        cells.extend(changes.map(|names| names.len().to_string()));
        cells.resize(figures.end, "-".to_owned());
        cells.push(if student.review.is_empty() { String::new() } else { say(&words::SEE_BELOW) });
        cells.push(book.first_cause(student));
        cells
    };
    let rows: Vec<_> = [headings].into_iter().chain(book.students.iter().map(row)).collect();
    page.heading(&format!("{}: {}", book.say(&words::TITLE), book.subtitle()));
    table(page, &rows, figures);
    page.gap();
    book.premises().iter().for_each(|line| page.paragraph(0, line));
    let needs_a_word =
        |student: &&Student| student.setup_error.is_some() || !student.review.is_empty();
    for student in book.students.iter().filter(needs_a_word) {
        page.heading(&format!("{}: {}", student.name, book.headline(student)));
        review(page, book, student);
        setup_error(page, book, student);
    }
}

fn review(page: &mut Page, book: &Gradebook, student: &Student) {
    let marker = format!("{}: ", book.say(&words::TO_REVIEW));
    book.review(student).iter().for_each(|reason| page.item(2, &marker, reason));
}

fn setup_error(page: &mut Page, book: &Gradebook, student: &Student) {
    page.paragraph(2, &book.reason_beside_details(student));
    page.lines(4, student.setup_error.iter().flat_map(|setup_error| &setup_error.details));
}

/// The first row is the heading. The columns of `figures` are aligned to the right.
fn table(page: &mut Page, rows: &[Vec<String>], figures: std::ops::Range<usize>) {
    let columns = Columns::fitting(rows).with_figures(figures);
    page.gap();
    for (index, row) in rows.iter().enumerate() {
        page.line(0, if index == 0 { BOLD } else { PLAIN }, &columns.line(row));
    }
}
