//! The report for programs to read. `docs/conformance.md` lists its fields.

use serde_json::{Map, Value, json};

use super::{Marks, Report, Row, Score, Table, Tally};
use crate::conformance::cause::ladder::Ladder;
use crate::conformance::cause::progress::Progress;
use crate::conformance::cause::{Cause, Example, Symptom};
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::{Runner, Trial, Tried, Verdict};
use crate::diagnostic::{Locale, printable_lines};
use crate::suite::expectation::Expectation;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::Manifest;

/// Adding a field does not change it.
pub(crate) const FORMAT: u64 = 1;

pub(super) fn render(report: &Report) -> String {
    let implementation = report.subject.external().map(|external| {
        let settings = &external.settings;
        json!({ "command": settings.command, "language": settings.language.id, "stage": settings.stage })
    });
    let clauses = report
        .tables
        .iter()
        .flat_map(|table| table.rows.iter().map(|row| clause(report, table, row)));
    let summary = merge(score(report.total), json!({ "left_out": report.left_out }));
    let document = json!({
        "format": FORMAT,
        "version": env!("CARGO_PKG_VERSION"),
        "implementation": implementation,
        "suite": report.suite.identity(),
        "summary": merge(summary, marks(report.marks)),
        "assumed": assumed(report.manifest, report.tables.iter().map(|table| table.language), report.locale),
        "notes": report.notes(),
        "causes": report.causes.iter().map(cause).collect::<Vec<_>>(),
        "ladder": report.subject.external().and_then(|_| Ladder::of(&report.cases, report.locale)),
        "problems": report.problems,
        "baseline": report.changes,
        "clauses": clauses.collect::<Vec<_>>(),
        "cases": report.cases.iter().map(|tried| case(tried, report.locale)).collect::<Vec<_>>(),
    });
    text(&document)
}

pub(crate) fn marks(marks: Marks) -> Value {
    let mut fields = json!({ "valid": tally(marks.valid), "invalid": tally(marks.invalid), "grade": marks.grade() });
    if marks.tokens().cases > 0 {
        fields["tokens"] =
            merge(tally(marks.tokens()), json!({ "keywords": tally(marks.keywords) }));
    }
    fields
}

pub(crate) fn assumed<'language>(
    manifest: &Manifest,
    languages: impl IntoIterator<Item = &'language SuiteLanguage>,
    locale: Locale,
) -> Value {
    let of_language = |language: &'language SuiteLanguage| {
        manifest
            .assumptions(language, locale)
            .map(move |(id, rule)| json!({ "language": language.id, "decision": id, "rule": rule }))
    };
    languages.into_iter().flat_map(of_language).collect()
}

pub(crate) fn cause(cause: &Cause) -> Value {
    let Example { case, trial } = &cause.example;
    let kind = match cause.symptom {
        _ if trial.mismatch.is_some() => "wrong_tokens",
        Symptom::Refused(_) => "not_accepted",
        Symptom::Misrun(_) => "wrong_result",
        Symptom::Missed => "error_missed",
        Symptom::Mishandled(_) => "error_mishandled",
    };
    let about = json!({
        "title": cause.title,
        "kind": kind,
        "construct": cause.construct,
        "message": cause.message,
        "clause": cause.clause,
        "wins_back": cause.wins_back,
        "shared": cause.shared,
        "first_failure_in": cause.first_failure_in,
        "step": cause.step,
        "confirmed": cause.is_confirmed,
        "program": case.program(),
    });
    let result = json!({
        "expected": expectation(&case.header.expected),
        "result": self::trial(trial),
        "complaint": trial.outcome.complaint,
        "stack_code": cause.code,
        "cases": cause.cases,
    });
    merge(merge(about, bytes("input", &case.header.input)), result)
}

fn clause(report: &Report, table: &Table, row: &Row) -> Value {
    let Row { clause, by_runner, .. } = row;
    let engines = table
        .runners
        .iter()
        .zip(by_runner)
        .map(|(runner, &each)| (runner.id().to_owned(), tally(each)));
    let names = json!({
        "language": clause.language,
        "id": clause.id,
        "title": clause.title(report.locale),
        "untestable": clause.untestable(report.locale),
    });
    let details = json!({
        "engines": engines.collect::<Map<_, _>>(),
        "simplest_failure": report.simplest_failure(row).map(|index| report.cases[index].case.name()),
    });
    merge(merge(names, score(row.score)), details)
}

fn case(tried: &Tried, locale: Locale) -> Value {
    let (case, header) = (tried.case, &tried.case.header);
    let names = json!({
        "name": case.name(),
        "language": case.language.id,
        "shows": case.shows(locale),
        "clauses": header.clauses,
        "decisions": header.decisions,
        "required": case.is_required(),
        "passed": tried.passed(),
        "progress": Progress::of(tried),
        "program": case.program(),
    });
    let results = tried.trials.iter().map(|each| (each.runner.id().to_owned(), trial(each)));
    let mut details = json!({
        "expected": expectation(&header.expected),
        "results": results.collect::<Map<_, _>>(),
    });
    if let (Some(twin), Some(outcome)) = (case.twin(), &tried.twin) {
        details["results"][Runner::External.id()]["twin"] = json!({
            "program": twin.program(),
            "outcome": outcome.ending,
            "remarks": outcome.remarks,
        });
    }
    merge(merge(names, bytes("input", &header.input)), details)
}

fn expectation(expected: &Expectation) -> Value {
    let ending = Ending::expected(expected);
    let fields =
        json!({ "outcome": ending, "error": expected.error, "warnings": expected.warnings });
    merge(fields, bytes("output", &expected.output))
}

fn trial(trial: &Trial) -> Value {
    let outcome = &trial.outcome;
    let mut result = json!({ "passed": trial.passed(), "outcome": outcome.ending });
    if trial.is_output_judged {
        result = merge(result, bytes("output", &outcome.output));
    }
    if trial.runner.gives_codes() {
        result["diagnostics"] = json!(outcome.findings);
    }
    if trial.runner == Runner::UnoptimisedVm {
        result["optimised"] = json!(false);
    }
    if trial.verdict == Verdict::Unearned {
        result["shows_nothing"] = json!(true);
    }
    if let Some(mismatch) = &trial.mismatch {
        result["compared"] = json!(mismatch.excerpts);
    }
    if !trial.passed() {
        result["remarks"] = json!(outcome.remarks);
    }
    result
}

fn score(score: Score) -> Value {
    merge(
        tally(score.all()),
        json!({ "required": tally(score.required), "decided": tally(score.decided) }),
    )
}

pub(crate) fn tally(tally: Tally) -> Value {
    json!({ "cases": tally.cases, "passed": tally.passed, "failed": tally.failed() })
}

/// Text under `key`, and the exact bytes too where they are not UTF-8.
fn bytes(key: &str, bytes: &[u8]) -> Value {
    let mut fields = json!({ key: String::from_utf8_lossy(bytes) });
    if str::from_utf8(bytes).is_err() {
        fields[format!("{key}_bytes")] = json!(bytes);
    }
    fields
}

pub(crate) fn merge(mut object: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}

/// JSON escapes only the seven-bit controls. Escaping the rest changes no value.
pub(crate) fn text(document: &Value) -> String {
    let document = &format!("{document:#}\n");
    let mut escaped = String::with_capacity(document.len());
    for (raw, shown) in document.chars().zip(printable_lines(document).chars()) {
        match raw == shown {
            true => escaped.push(raw),
            false => escaped += &format!("\\u{:04x}", raw as u32),
        }
    }
    escaped
}
