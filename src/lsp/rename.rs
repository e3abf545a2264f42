//! Renaming, refused unless every name then stands for what it did before.

use lsp_server::ErrorCode;
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};

use super::document::{Document, Reading};
use super::messages::{IS_KEYWORD, NAME_CAPTURED, NAME_TAKEN, NOT_A_NAME, TOO_BROKEN};
use super::ruler::Unit;
use super::view::View;
use super::{Answer, Failure};
use crate::diagnostic::{Message, Reporter};
use crate::lang::shared::lex::TokenKind;
use crate::lang::{Symbol, doblock};
use crate::source::Span;

pub(super) fn prepare(
    document: &Document,
    params: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    Ok(document.view(|view| {
        let (name, _) = view.symbol_at(document.offset(params.position))?;
        Some(PrepareRenameResponse::Range(document.range(name.span)))
    }))
}

pub(super) fn rename(document: &Document, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let name = params.new_name.trim();
    let mentions = document.view(|view| {
        let (_, symbol) =
            view.symbol_at(document.offset(params.text_document_position.position))?;
        Some(mentions_to_rename(view, symbol, name))
    });
    let mentions = mentions.transpose().map_err(|why| Failure(ErrorCode::RequestFailed, why))?;
    Ok(mentions.map(|mentions| {
        document.workspace_edit(mentions.iter().map(|&span| document.edit(span, name)).collect())
    }))
}

fn mentions_to_rename(view: &View, symbol: &Symbol, name: &str) -> Result<Vec<Span>, Message> {
    check_spelling(name)?;
    if view.is_incomplete {
        return Err((&TOO_BROKEN).into());
    }
    let Reading { source, analysis, .. } = view.reading;
    let clashes = |other: &&Symbol| {
        other.name == name && other.owner == symbol.owner && other.span != symbol.span
    };
    if let Some(other) = analysis.symbols.iter().find(clashes) {
        return Err(NAME_TAKEN.with("name", name).with("line", source.line_of(other.span.start)));
    }

    // Trying it out asks the checker itself, and needs no second copy of the scope rules.
    let mentions = view.mentions(symbol);
    let text = replaced(source.text(), &mentions, name);
    let renamed = Reading::new(source.name(), &text, Some(&doblock::LANGUAGE), Unit::default());
    let (before, after) = (bindings(view), View::of(&renamed, bindings));
    match (0..before.len()).find(|&index| before.get(index) != after.get(index)) {
        Some(index) => Err(NAME_CAPTURED.with("name", name).with("line", view.tokens[index].line)),
        None => Ok(mentions),
    }
}

fn check_spelling(name: &str) -> Result<(), Message> {
    let reporter = Reporter::default();
    let tokens = doblock::LANGUAGE.lexicon.scan(name, &reporter).tokens;
    let whole = tokens.first().filter(|token| token.text == name && reporter.error_count() == 0);
    match whole.map(|token| token.kind) {
        Some(TokenKind::Name) => Ok(()),
        Some(TokenKind::Keyword) => Err(IS_KEYWORD.with("name", name)),
        _ => Err(NOT_A_NAME.with("name", name)),
    }
}

/// For each token, the index of the token that declares it.
fn bindings(view: &View) -> Vec<Option<usize>> {
    let declarer = |token| view.symbol_of(token).map(|symbol| view.before(symbol.span.start).len());
    view.tokens.iter().map(declarer).collect()
}

fn replaced(text: &str, spans: &[Span], name: &str) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for span in spans.iter().map(|span| span.range()) {
        result.extend([&text[copied..span.start], name]);
        copied = span.end;
    }
    result + &text[copied..]
}
