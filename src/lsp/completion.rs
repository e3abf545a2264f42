//! Completion. The tokens before the cursor decide, so the line need not parse.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse};

use super::Answer;
use super::document::Document;
use super::hover::declaration;
use super::notation::{Cursor, Expected, Names};
use super::view::{Entity, Kind, View};
use crate::ast::Type;
use crate::lang::shared::lex::{Token, TokenKind};

pub(super) fn complete(
    document: &Document,
    params: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let offset = document.offset(params.text_document_position.position);
    // A dot asks for fields. Where it ends a statement, a list would only be in the way.
    let follows_dot = params.context.is_some_and(|context| context.trigger_character.is_some());
    Ok(Some(CompletionResponse::Array(document.view(|view| items(view, offset, follows_dot)))))
}

pub(super) fn items(view: &View, offset: u32, only_fields: bool) -> Vec<CompletionItem> {
    match before_word(view, offset) {
        Some(before) if view.is_field(before.len()) => fields(view, before.len()),
        Some(before) if !only_fields => names_and_keywords(view, before, offset),
        _ => Vec::new(),
    }
}

/// The tokens before the word that is being typed. `None` in a comment or a literal.
fn before_word<'source>(view: &View<'source>, offset: u32) -> Option<&'source [Token<'source>]> {
    match view.before(offset) {
        _ if view.is_in_comment(offset) => None,
        before @ [earlier @ .., typed] if offset <= typed.span.end => match typed.kind {
            TokenKind::Name | TokenKind::Keyword => Some(earlier),
            TokenKind::Symbol => Some(before),
            _ => None,
        },
        before => Some(before),
    }
}

fn fields(view: &View, index: usize) -> Vec<CompletionItem> {
    let record = view.record_before(index);
    let is_its =
        |entity: &&Entity| matches!(entity.kind, Kind::Field(own, _) if Some(own) == record);
    view.entities.iter().filter(is_its).map(|field| name_item(view, field)).collect()
}

fn names_and_keywords(view: &View, before: &[Token], offset: u32) -> Vec<CompletionItem> {
    let line = view.snapshot.source.line_of(offset);
    let on_line = &before[before.partition_point(|token| (token.line as usize) < line)..];
    let scope = before.len().checked_sub(1).and_then(|last| view.structure.scope_after(last));
    let cursor = Cursor { before, on_line, is_in_scope: scope.is_some() };
    let Expected(wanted, keywords) = (view.notation.expected)(&cursor);
    let is_offered = |entity: &&Entity| {
        view.is_in_scope(entity, offset)
            && wanted.iter().any(|&names| is_among(view, entity, names))
            && view.look_up(entity.name, offset).is_some_and(|found| std::ptr::eq(found, *entity))
    };
    let names = view.entities.iter().filter(is_offered).map(|entity| name_item(view, entity));
    let keywords = keywords.iter().copied().flatten();
    names.chain(keywords.map(|word| item(word, CompletionItemKind::KEYWORD, None))).collect()
}

fn is_among(view: &View, entity: &Entity, names: Names) -> bool {
    match (names, entity.kind) {
        (Names::Variables, Kind::Variable(_) | Kind::Erroneous)
        | (Names::Procedures, Kind::Procedure)
        | (Names::Types, Kind::Type(_)) => true,
        (Names::Sizes, Kind::Variable(id)) => {
            view.tree[id].constant && view.tree[id].type_ == Type::Int
        }
        (Names::Prototypes, Kind::Procedure) => view.lacks_definition(entity),
        _ => false,
    }
}

fn name_item(view: &View, entity: &Entity) -> CompletionItem {
    let kind = match entity.kind {
        Kind::Variable(variable) if view.tree[variable].constant => CompletionItemKind::CONSTANT,
        Kind::Variable(_) | Kind::Erroneous => CompletionItemKind::VARIABLE,
        Kind::Procedure => CompletionItemKind::FUNCTION,
        Kind::Type(_) => CompletionItemKind::STRUCT,
        Kind::Field(..) => CompletionItemKind::FIELD,
    };
    item(entity.name, kind, declaration(view, entity))
}

fn item(label: &str, kind: CompletionItemKind, detail: Option<String>) -> CompletionItem {
    CompletionItem { label: label.to_owned(), kind: Some(kind), detail, ..Default::default() }
}
