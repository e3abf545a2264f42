//! Diagnostics as the editor takes them.

use serde::Serialize;

use super::document::Document;
use super::utf16::Range;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;

#[derive(Serialize)]
pub(super) struct EditorDiagnostic {
    severity: Severity,
    code: &'static str,
    clause: Option<&'static str>,
    message: String,
    hints: Vec<String>,
    /// Absent when it is about the file as a whole.
    place: Option<EditorSpan>,
    labels: Vec<(EditorSpan, String)>,
    /// Innermost first: the procedure, the call, and how many times in a row it was made.
    calls: Vec<(String, EditorSpan, usize)>,
    /// The edits that fix it. Empty if none is known.
    fix: Vec<(Range, String)>,
}

#[derive(Serialize)]
pub(super) struct EditorSpan {
    line: u32,
    range: Range,
}

impl Document {
    /// Its own, and then the error that ended a run.
    pub fn problems(&self, error: Option<&Diagnostic>) -> Vec<EditorDiagnostic> {
        self.diagnostics
            .iter()
            .chain(error)
            .map(|found| EditorDiagnostic::new(found, self))
            .collect()
    }

    pub fn place(&self, span: Span) -> EditorSpan {
        EditorSpan { line: self.line_of(span), range: self.utf16.range(span) }
    }
}

impl EditorDiagnostic {
    pub fn new(diagnostic: &Diagnostic, document: &Document) -> Self {
        let (locale, place) = (document.locale, |span| document.place(span));
        let calls = diagnostic.calls.iter();
        let edits = diagnostic.fix.iter().flat_map(|fix| fix.edits());
        Self {
            severity: diagnostic.code.severity(),
            code: diagnostic.code.id,
            clause: diagnostic.clause,
            message: diagnostic.message(locale),
            hints: diagnostic.hints(locale).collect(),
            place: diagnostic.span.map(place),
            labels: diagnostic.labels(locale).map(|(span, text)| (place(span), text)).collect(),
            calls: calls.map(|run| (run.procedure.clone(), place(run.span), run.times)).collect(),
            fix: edits.map(|edit| (document.utf16.range(edit.span), edit.text.clone())).collect(),
        }
    }
}
