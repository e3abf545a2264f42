//! The suite as plain files, for a script that knows nothing of headers.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::case::Case;
use super::expectation::{Finding, phase_name};

/// Its presence also marks a folder as an earlier export.
pub(crate) const INDEX_NAME: &str = "doblock-cases.json";
const FORMAT: u32 = 1;

/// Each file's path within the export, with its contents. The index comes first.
pub(crate) fn files(cases: &[Case]) -> Vec<(PathBuf, Vec<u8>)> {
    let index = json!({ "format": FORMAT, "cases": cases.iter().map(entry).collect::<Vec<_>>() });
    let mut files = vec![(INDEX_NAME.into(), format!("{index:#}\n").into_bytes())];
    for case in cases {
        let (path, expected) = (Path::new(case.name()), &case.header.expected);
        files.push((path.to_owned(), case.program().into()));
        if !expected.is_rejection() {
            files.push((path.with_extension("in"), case.header.input.clone()));
            files.push((path.with_extension("out"), expected.output.clone()));
        }
        if let Some(error) = &expected.error {
            let place = error
                .finding()
                .map(|Finding { code, line }| format!(" {code} {}", line_in_program(case, line)));
            let line = format!("{}{}\n", phase_name(error.phase), place.unwrap_or_default());
            files.push((path.with_extension("err"), line.into_bytes()));
        }
    }
    files
}

fn entry(case: &Case) -> serde_json::Value {
    let header = &case.header;
    let error = header.expected.error.as_ref().map(|error| {
        json!({ "phase": error.phase, "code": error.code, "line": error.line.map(|line| line_in_program(case, line)) })
    });
    json!({
        "name": case.name(),
        "language": case.language.id,
        "shows": header.shows,
        "clauses": header.clauses,
        "decisions": header.decisions,
        "required": case.is_required(),
        "stages": header.stages,
        "error": error,
        "twin": case.twin().as_ref().map(Case::program),
    })
}

fn line_in_program(case: &Case, line: usize) -> usize {
    line.saturating_sub(case.header_lines).max(1)
}
