//! The gradebook for programs to read. `docs/grade.md` lists its fields.

use serde_json::{Map, Value, json};

use super::Gradebook;
use crate::conformance::report::json::{FORMAT, assumed, cause, marks, merge, tally, text};
use crate::grade::student::Student;
use crate::suite::expectation::phase_name;

pub(super) fn render(book: &Gradebook) -> String {
    let course = book.course;
    let weights = course
        .stages()
        .iter()
        .map(|&stage| (phase_name(stage).to_owned(), json!(course.weights.of(stage))));
    text(&json!({
        "format": FORMAT,
        "version": env!("CARGO_PKG_VERSION"),
        "language": course.language.id,
        "stage": course.last_stage(),
        "suite": course.suite.identity(),
        "weights": weights.collect::<Map<_, _>>(),
        "assumed": assumed(course.suite.manifest(), [course.language], course.locale),
        "adopted": course.adopted,
        "seed": book.seed(),
        "partial": !book.unfinished.is_empty(),
        "unfinished": book.unfinished,
        "students": book.students.iter().map(|each| student(book, each)).collect::<Vec<_>>(),
    }))
}

fn student(book: &Gradebook, student: &Student) -> Value {
    let course = book.course;
    let names = json!({ "name": student.name, "status": student.status(), "overall": course.overall(&student.marks) });
    let ungraded = || json!({ "valid": null, "invalid": null, "grade": null });
    let stages = course.stages().iter().zip(&student.marks);
    let stages = stages.map(|(&stage, &each)| (phase_name(stage).to_owned(), marks(each)));
    let clauses = course
        .suite
        .clauses_of(course.language)
        .zip(student.clauses.iter().filter_map(|each| each.tallies.last()));
    let clauses = clauses.filter(|(_, each)| each.cases > 0);
    let details = json!({
        "stages": stages.collect::<Map<_, _>>(),
        "reason": student.setup_error.as_ref().map(|setup_error| setup_error.reason.text(course.locale)),
        "details": student.setup_error.iter().flat_map(|setup_error| &setup_error.details).collect::<Vec<_>>(),
        "findings": student.findings,
        "review": book.review(student),
        "review_ids": student.review.iter().map(|each| each.id).collect::<Vec<_>>(),
        "notes": student.notes,
        "causes": student.causes.iter().map(cause).collect::<Vec<_>>(),
        "difftest": student.difftest.as_ref().map(|run| json!({ "programs": run.programs, "difference": run.difference })),
        "baseline": student.changes,
        "clauses": clauses.map(|(clause, &each)| (clause.id.clone(), tally(each))).collect::<Map<_, _>>(),
        "moodle_id": student.moodle_id,
        "fresh": student.fresh.as_ref().map(|fresh| merge(json!({ "stage": fresh.stage }), marks(fresh.marks))),
        "ladder": student.ladder,
        "cases": student.cases,
    });
    merge(merge(names, student.final_marks().map_or_else(ungraded, marks)), details)
}
