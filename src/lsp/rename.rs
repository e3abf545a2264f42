//! Renaming, refused unless every name then stands for what it did before.

use std::collections::BTreeSet;

use lsp_server::ErrorCode;
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};

use super::document::{Document, Snapshot};
use super::line_index::Unit;
use super::messages::{IS_KEYWORD, NAME_CAPTURED, NAME_TAKEN, NEW_ERROR, NOT_A_NAME, TOO_BROKEN};
use super::view::{Entity, View};
use super::{Answer, Failure};
use crate::diagnostic::{Edit, Fix, Message, Reporter};
use crate::lang::Language;
use crate::lang::shared::lex::TokenKind;
use crate::source::Span;

pub(super) fn prepare(
    document: &Document,
    params: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    Ok(document.view(|view| {
        let (name, _) = view.entity_at(document.offset(params.position))?;
        Some(PrepareRenameResponse::Range(document.range(name)))
    }))
}

pub(super) fn rename(document: &Document, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let name = params.new_name.trim();
    let mentions = document.view(|view| {
        let (_, entity) =
            view.entity_at(document.offset(params.text_document_position.position))?;
        Some(mentions_to_rename(view, entity, name))
    });
    let mentions = mentions.transpose().map_err(|why| Failure(ErrorCode::RequestFailed, why))?;
    Ok(mentions.map(|mentions| {
        document.workspace_edit(mentions.iter().map(|&span| document.edit(span, name)).collect())
    }))
}

fn mentions_to_rename(view: &View, entity: &Entity, name: &str) -> Result<Vec<Span>, Message> {
    let Snapshot { source, language, .. } = view.snapshot;
    check_spelling(language, name)?;
    let clashes = |other: &&Entity| {
        other.name == name && other.scope == entity.scope && other.declaration != entity.declaration
    };
    if let Some(other) = view.entities.iter().find(clashes) {
        let line = view.tokens[other.declaration].line;
        return Err(NAME_TAKEN.with("name", name).with("line", line));
    }

    // A mention that the checker missed, with no error to say why, lies in text that it gave up on.
    let lines_with_errors = error_lines(view.snapshot);
    let is_doubtful = |&index: &usize| {
        view.is_guessed(index) && !lines_with_errors.contains(&(view.tokens[index].line as usize))
    };
    if let Some(index) = view.mentions(entity).find(is_doubtful) {
        return Err(TOO_BROKEN.with("line", view.tokens[index].line));
    }

    // Trying it out asks the checker itself, and needs no second copy of the scope rules.
    let mentions: Vec<_> = view.mentions(entity).map(|index| view.tokens[index].span).collect();
    let edits = Fix::new(mentions.iter().map(|&span| Edit::new(span, name)));
    let text = edits.map(|edits| edits.apply(source.text())).unwrap_or_default();
    let renamed = Snapshot::new(source.name(), &text, Some(language), Unit::default());
    let (before, after) = (bindings(view), View::of(&renamed, bindings));
    if let Some(index) = (0..before.len()).find(|&index| before.get(index) != after.get(index)) {
        return Err(NAME_CAPTURED.with("name", name).with("line", view.tokens[index].line));
    }
    match error_lines(&renamed).difference(&lines_with_errors).next() {
        Some(&line) => Err(NEW_ERROR.with("name", name).with("line", line)),
        None => Ok(mentions),
    }
}

fn check_spelling(language: &Language, name: &str) -> Result<(), Message> {
    let reporter = Reporter::default();
    let tokens = language.lexicon.scan(name, &reporter).tokens;
    let whole = tokens.first().filter(|token| token.span == Span::new(0..name.len()));
    match whole.filter(|_| reporter.error_count() == 0).map(|token| token.kind) {
        Some(TokenKind::Name) => Ok(()),
        Some(TokenKind::Keyword) => Err(IS_KEYWORD.with("name", name)),
        _ => Err(NOT_A_NAME.with("name", name).with("language", language.title)),
    }
}

fn error_lines(Snapshot { source, analysis, .. }: &Snapshot) -> BTreeSet<usize> {
    let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.filter_map(|error| Some(source.line_of(error.span?.start))).collect()
}

/// For each token, the token that declares it.
fn bindings(view: &View) -> Vec<Option<usize>> {
    (0..view.tokens.len()).map(|index| Some(view.entity_of(index)?.declaration)).collect()
}
