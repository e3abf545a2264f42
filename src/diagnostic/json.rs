//! Diagnostics for programs to read: one JSON object each.

use serde_json::{Value, json};

use super::{Diagnostic, Fix, Locale};
use crate::source::{Position, Source, Span};

impl Diagnostic {
    /// JSON escapes the usual controls. This also keeps the eight-bit ones off a terminal.
    pub fn to_json_line(&self, source: &Source, locale: Locale) -> String {
        super::printable(&self.to_json(source, locale).to_string())
    }

    pub fn to_json(&self, source: &Source, locale: Locale) -> Value {
        let span = self.span.unwrap_or_default();
        let (start, end) = (source.position(span.start), source.position(span.end));
        let calls = self.calls.iter().map(|call| {
            let at = source.position(call.span.start);
            json!({ "name": call.procedure, "line": at.line, "column": at.column, "times": call.times })
        });
        json!({
            "severity": self.code.severity(),
            "code": self.code.id,
            "phase": self.code.phase(),
            "clause": self.clause,
            "message": self.message(locale),
            "file": source.name(),
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "hints": self.hints(locale).collect::<Vec<_>>(),
            "calls": calls.collect::<Vec<_>>(),
            "fix": self.fix.as_ref().map(|fix| edits_json(fix, source)),
        })
    }
}

fn edits_json(fix: &Fix, source: &Source) -> Vec<Value> {
    // Each column is counted on from the last, since one long line may have thousands of edits.
    let mut last = (0, Position { line: 1, column: 1 });
    let mut position = |offset| {
        let (start, Position { line, column }) = last;
        let passed = source.slice(Span { start, end: offset });
        last = match passed.contains('\n') {
            true => (offset, source.position(offset)),
            false => (offset, Position { line, column: column + passed.chars().count() }),
        };
        last.1
    };
    let edits = fix.edits().iter().map(|edit| {
        let (start, end) = (position(edit.span.start), position(edit.span.end));
        json!({
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "text": edit.text,
        })
    });
    edits.collect()
}
