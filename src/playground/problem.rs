//! Diagnostics as the editor takes them.

use serde::Serialize;

use super::document::Document;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;

/// A span in UTF-16 units, which JavaScript counts in.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Range {
    pub from: u32,
    pub to: u32,
}

/// Turns spans into ranges.
pub(super) struct Ruler {
    /// The end of each character outside ASCII, and by how much bytes outnumber units there.
    surpluses: Vec<(u32, u32)>,
}

impl Ruler {
    pub fn new(text: &str) -> Self {
        let wide = text.char_indices().filter(|(_, character)| !character.is_ascii());
        let surpluses = wide.scan(0, |surplus, (start, character)| {
            *surplus += character.len_utf8() - character.len_utf16();
            Some(((start + character.len_utf8()) as u32, *surplus as u32))
        });
        Self { surpluses: surpluses.collect() }
    }

    pub fn range(&self, span: Span) -> Range {
        let units = |offset| {
            let before = self.surpluses.partition_point(|&(end, _)| end <= offset);
            offset - self.surpluses[..before].last().map_or(0, |(_, surplus)| *surplus)
        };
        Range { from: units(span.start), to: units(span.end) }
    }
}

#[derive(Serialize)]
pub(super) struct EditorDiagnostic {
    severity: Severity,
    code: &'static str,
    clause: Option<&'static str>,
    message: String,
    hints: Vec<String>,
    /// Absent when the fault is the file as a whole.
    place: Option<EditorSpan>,
    labels: Vec<(EditorSpan, String)>,
    /// Innermost first: the procedure, the call, and how many times in a row it was made.
    calls: Vec<(String, EditorSpan, usize)>,
    /// The edits that mend it. Empty if none is known.
    fix: Vec<(Range, String)>,
}

#[derive(Serialize)]
pub(super) struct EditorSpan {
    line: u32,
    range: Range,
}

impl Document {
    pub fn place(&self, span: Span) -> EditorSpan {
        EditorSpan { line: self.line_of(span), range: self.ruler.range(span) }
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
            fix: edits.map(|edit| (document.ruler.range(edit.span), edit.text.clone())).collect(),
        }
    }
}
