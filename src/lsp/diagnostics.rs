//! Errors and warnings, and the quick fixes that come with them.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, DiagnosticRelatedInformation,
    DiagnosticSeverity, DiagnosticTag, NumberOrString,
};

use super::Answer;
use super::document::Document;
use super::messages::{INSERT, REMOVE, REPLACE};
use crate::diagnostic::catalog::{HELP, NOTE, SEE_CLAUSE, UNUSED};
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::Span;

pub(super) fn all(document: &Document) -> Vec<lsp_types::Diagnostic> {
    let diagnostics = &document.reading.analysis.diagnostics;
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
    let actions = document.reading.analysis.diagnostics.iter().filter_map(|diagnostic| {
        let fix = diagnostic.fix.as_ref()?;
        let is_here = touches(fix.span) || diagnostic.span.is_some_and(touches);
        (is_wanted && is_here).then(|| action(document, diagnostic, fix).into())
    });
    Ok(Some(actions.collect()))
}

fn action(document: &Document, diagnostic: &Diagnostic, fix: &Fix) -> CodeAction {
    let (old, new) = (document.reading.source.slice(fix.span), &fix.replacement);
    let title = match (old.is_empty(), new.is_empty()) {
        (true, _) => &INSERT,
        (_, true) => &REMOVE,
        _ => &REPLACE,
    };
    CodeAction {
        title: title.with("old", old.trim()).with("new", new.trim()).text(document.client.locale),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![convert(document, diagnostic)]),
        edit: Some(document.workspace_edit(vec![document.edit(fix.span, new)])),
        is_preferred: Some(true),
        ..CodeAction::default()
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
