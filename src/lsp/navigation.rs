//! From a name to its declaration, its definition and its uses.

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse,
    Location, Position, ReferenceParams,
};

use super::Answer;
use super::document::Document;
use crate::source::Span;

/// Where a symbol is named.
struct Mentions {
    declaration: Span,
    /// Differs from the declaration where that is a prototype.
    definition: Span,
    /// In source order, those two included.
    all: Vec<Span>,
}

pub(super) fn declaration(
    document: &Document,
    params: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let mentions = mentions(document, params.text_document_position_params.position);
    Ok(mentions.map(|mentions| document.location(mentions.declaration).into()))
}

pub(super) fn definition(
    document: &Document,
    params: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let mentions = mentions(document, params.text_document_position_params.position);
    Ok(mentions.map(|mentions| document.location(mentions.definition).into()))
}

pub(super) fn references(
    document: &Document,
    params: ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    let mentions = mentions(document, params.text_document_position.position);
    Ok(mentions.map(|Mentions { declaration, definition, all }| {
        let is_wanted = |span: &Span| {
            params.context.include_declaration || ![declaration, definition].contains(span)
        };
        all.into_iter().filter(is_wanted).map(|span| document.location(span)).collect()
    }))
}

pub(super) fn highlights(
    document: &Document,
    params: DocumentHighlightParams,
) -> Answer<Option<Vec<DocumentHighlight>>> {
    let mentions = mentions(document, params.text_document_position_params.position);
    let highlight = |span| DocumentHighlight { range: document.range(span), kind: None };
    Ok(mentions.map(|mentions| mentions.all.into_iter().map(highlight).collect()))
}

fn mentions(document: &Document, position: Position) -> Option<Mentions> {
    document.view(|view| {
        let (_, entity) = view.entity_at(document.offset(position))?;
        let span = |index: usize| view.tokens[index].span;
        let all = view.mentions(entity).map(span).collect();
        Some(Mentions {
            declaration: span(entity.declaration),
            definition: span(entity.definition),
            all,
        })
    })
}
