//! Diagnostics for programs to read: one JSON object each.

use serde_json::{Value, json};

use super::{Diagnostic, Edit, Locale};
use crate::source::Source;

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
            "fix": self.fix.as_ref().map(|fix| {
                fix.edits().iter().map(|edit| edit_json(edit, source)).collect::<Vec<_>>()
            }),
        })
    }
}

fn edit_json(edit: &Edit, source: &Source) -> Value {
    let (start, end) = (source.position(edit.span.start), source.position(edit.span.end));
    json!({
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "text": edit.text,
    })
}
