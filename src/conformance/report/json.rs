//! The report for programs to read. `docs/conformance.md` lists its fields.

use serde_json::{Map, Value, json};

use super::{Report, Row, Score, Table, Tally};
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::{Runner, Trial, Tried};
use crate::diagnostic::printable_lines;

/// Adding a field does not change it.
pub(super) const FORMAT: u64 = 1;

pub(super) fn render(report: &Report) -> String {
    let implementation = report.subject.outside().map(|outside| {
        let settings = &outside.settings;
        json!({ "command": settings.command, "language": settings.language.id, "stage": settings.stage })
    });
    let clauses = report
        .tables
        .iter()
        .flat_map(|table| table.rows.iter().map(|row| clause(report, table, row)));
    let document = json!({
        "format": FORMAT,
        "version": env!("CARGO_PKG_VERSION"),
        "implementation": implementation,
        "summary": merge(score(report.total), json!({ "left_out": report.left_out })),
        "problems": report.problems,
        "baseline": report.changes,
        "clauses": clauses.collect::<Vec<_>>(),
        "cases": report.cases.iter().map(case).collect::<Vec<_>>(),
    });
    without_raw_controls(&format!("{document:#}\n"))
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

fn case(tried: &Tried) -> Value {
    let (case, header) = (tried.case, &tried.case.header);
    let expected = &header.expected;
    let names = json!({
        "name": case.name(),
        "language": case.language.id,
        "shows": header.shows,
        "clauses": header.clauses,
        "decisions": header.decisions,
        "required": case.is_required(),
        "passed": tried.passed(),
        "program": case.program(),
    });
    let expectation = json!({ "outcome": Ending::expected(expected), "error": expected.error, "warnings": expected.warnings });
    let results = tried.trials.iter().map(|each| (each.runner.id().to_owned(), trial(each)));
    let details = json!({
        "expected": merge(expectation, bytes("output", &expected.output)),
        "results": results.collect::<Map<_, _>>(),
    });
    merge(merge(names, bytes("input", &header.input)), details)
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

fn tally(tally: Tally) -> Value {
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

fn merge(mut object: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}

/// JSON escapes only the seven-bit controls. Escaping the rest changes no value.
fn without_raw_controls(document: &str) -> String {
    let mut escaped = String::with_capacity(document.len());
    for (raw, shown) in document.chars().zip(printable_lines(document).chars()) {
        match raw == shown {
            true => escaped.push(raw),
            false => escaped += &format!("\\u{:04x}", raw as u32),
        }
    }
    escaped
}
