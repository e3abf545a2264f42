//! The gradebook for a spreadsheet. In Portuguese it is as a Brazilian Excel expects it.

use super::{Gradebook, rounded_down, words};
use crate::conformance::report::suite_label;
use crate::diagnostic::{Locale, printable};
use crate::grade::student::Student;

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub(super) fn render(book: &Gradebook) -> String {
    let is_brazilian = book.course.locale == Locale::Portuguese;
    let has_baseline = book.course.baseline.is_some();
    let mut headings =
        [&words::STUDENT, &words::STATUS, &words::GRADE].map(|each| book.say(each)).to_vec();
    headings.extend(book.stage_names());
    let counts =
        [&words::VALID_PASSED, &words::VALID_TOTAL, &words::INVALID_PASSED, &words::INVALID_TOTAL];
    let changes = [&words::FIXED, &words::BROKE].into_iter().filter(|_| has_baseline);
    headings.extend(counts.into_iter().chain(changes).map(|each| book.say(each)));
    let figures = headings.len();
    // New columns go last, where they move none that a user's formula reads.
    let last =
        [&words::FIRST_CAUSE, &words::OVERALL, &words::REVIEW, &words::SUITE, &words::MOODLE_ID];
    headings.extend(
        last.into_iter().chain(has_baseline.then_some(&words::FURTHER)).map(|each| book.say(each)),
    );
    let suite = suite_label(&book.course.suite).text(book.course.locale);

    let decimal = |grade: Option<f64>| {
        let point = if is_brazilian { ',' } else { '.' };
        let parts = grade.map(|grade| rounded_down(grade, 10_000));
        parts
            .map(|parts| format!("{}{point}{:04}", parts / 10_000, parts % 10_000))
            .unwrap_or_default()
    };
    let row = |student: &Student| {
        let mut cells = vec![as_text(&student.name), book.status(student).to_owned()];
        cells.extend(
            student
                .marks
                .last()
                .into_iter()
                .chain(&student.marks)
                .map(|marks| decimal(marks.grade())),
        );
        // Each count has a cell of its own, since Excel takes `3/12` for a date.
        let tallies =
            student.final_marks().into_iter().flat_map(|marks| [marks.valid, marks.invalid]);
        let changes = student.changes.iter().flat_map(|each| [each.fixed.len(), each.broke.len()]);
        cells.extend(
            tallies
                .flat_map(|tally| [tally.passed, tally.cases])
                .chain(changes)
                .map(|count| count.to_string()),
        );
        cells.resize(figures, String::new());
        cells.extend([
            as_text(&book.first_cause(student)),
            decimal(book.course.overall(&student.marks)),
            as_text(&book.review(student).join(" | ")),
            as_text(&suite),
            as_text(student.moodle_id.as_deref().unwrap_or_default()),
        ]);
        let further = student.changes.iter().flat_map(|changes| &changes.further);
        cells.extend(further.map(|names| names.len().to_string()));
        cells
    };

    let unfinished = |name: &&str| vec![as_text(name), book.say(&words::UNFINISHED).to_owned()];
    let mut rows = book.students.iter().map(row).chain(book.unfinished.iter().map(unfinished));

    let mut sheet = csv::WriterBuilder::new()
        .delimiter(if is_brazilian { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from(if is_brazilian { BYTE_ORDER_MARK } else { "" }));
    let written = sheet.write_record(&headings);
    let written = written.and(rows.try_for_each(|mut cells| {
        cells.resize(headings.len(), String::new());
        sheet.write_record(cells)
    }));
    let bytes =
        written.ok().and_then(|()| sheet.into_inner().ok()).expect("text can be written to memory");
    String::from_utf8_lossy(&bytes).into_owned()
}

/// An apostrophe keeps a spreadsheet from taking a cell for a formula.
fn as_text(cell: &str) -> String {
    let is_like_a_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{}", if is_like_a_formula { "'" } else { "" }, printable(cell))
}
