//! Errors and warnings, and the quick fixes that come with them.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, DiagnosticRelatedInformation,
    DiagnosticSeverity, DiagnosticTag, NumberOrString,
};

use super::Answer;
use super::document::Document;
use super::messages::{FIX, IN_PLACES, INSERT, REMOVE, REPLACE};
use crate::diagnostic::catalog::{HELP, NOTE, SEE_CLAUSE, UNUSED};
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::Span;

pub(super) fn all(document: &Document) -> Vec<lsp_types::Diagnostic> {
    let diagnostics = &document.snapshot.analysis.diagnostics;
    diagnostics.iter().map(|diagnostic| convert(document, diagnostic)).collect()
}

pub(super) fn quick_fixes(
    document: &Document,
    CodeActionParams { range, context, .. }: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let is_wanted = context.only.is_none_or(|kinds| {
        kinds.contains(&CodeActionKind::QUICKFIX) || kinds.contains(&CodeActionKind::EMPTY)
    });
    let (start, end) = (document.offset(range.start), document.offset(range.end));
    let touches = |span: Span| span.start <= end && start <= span.end;
    let actions = document.snapshot.analysis.diagnostics.iter().filter_map(|diagnostic| {
        let fix = diagnostic.fix.as_ref()?;
        let is_here = fix.edits().iter().map(|edit| edit.span).chain(diagnostic.span).any(touches);
        (is_wanted && is_here).then(|| action(document, diagnostic, fix).into())
    });
    Ok(Some(actions.collect()))
}

fn action(document: &Document, diagnostic: &Diagnostic, fix: &Fix) -> CodeAction {
    let edits = fix.edits().iter().map(|edit| document.edit(edit.span, &edit.text));
    CodeAction {
        title: title(document, diagnostic, fix.edits()),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![convert(document, diagnostic)]),
        edit: Some(document.workspace_edit(edits.collect())),
        is_preferred: Some(true),
        ..CodeAction::default()
    }
}

/// The change itself if it can be said on one line, and otherwise the problem that it fixes.
fn title(document: &Document, diagnostic: &Diagnostic, edits: &[Edit]) -> String {
    let locale = document.client.locale;
    let mut changes = edits
        .iter()
        .map(|edit| (document.snapshot.source.slice(edit.span).trim(), edit.text.trim()));
    let change = changes.next().filter(|first| changes.all(|other| other == *first));
    let action = match change.filter(|(old, new)| !old.contains('\n') && !new.contains('\n')) {
        None | Some(("", "")) => {
            return FIX.with("problem", diagnostic.message(locale)).text(locale);
        }
        Some(("", new)) => INSERT.with("new", new),
        Some((old, "")) => REMOVE.with("old", old),
        Some((_, new)) => REPLACE.with("new", new),
    };
    match edits.len() {
        1 => action.text(locale),
        count => IN_PLACES.with("action", action).with("count", count).text(locale),
    }
}

/// The hints and the clause follow the message, a line each, as on the terminal.
fn convert(document: &Document, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let (locale, code) = (document.client.locale, diagnostic.code);
    let mut message = diagnostic.message(locale);
    message.extend(diagnostic.hints(locale).map(|hint| format!("\n{}: {hint}", HELP.text(locale))));
    message.extend(diagnostic.clause.map(|clause| {
        let note = SEE_CLAUSE.with("clause", clause).with("code", code.id).text(locale);
        format!("\n{}: {note}", NOTE.text(locale))
    }));
    let related = diagnostic.labels(locale).map(|(span, message)| DiagnosticRelatedInformation {
        location: document.location(span),
        message,
    });
    lsp_types::Diagnostic {
        range: document.range(diagnostic.span.unwrap_or_default()),
        severity: Some(match diagnostic.is_error() {
            true => DiagnosticSeverity::ERROR,
            false => DiagnosticSeverity::WARNING,
        }),
        code: Some(NumberOrString::String(code.id.to_owned())),
        source: Some("doblock".to_owned()),
        message,
        related_information: Some(related.collect::<Vec<_>>()).filter(|list| !list.is_empty()),
        tags: (*code == UNUSED).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}
