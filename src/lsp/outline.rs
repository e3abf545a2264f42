//! The outline: every declared name, under the procedure or struct that holds it.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation,
    SymbolKind,
};

use super::Answer;
use super::document::Document;
use super::messages::PROTOTYPE;
use super::signature::Signature;
use super::uri;
use super::view::{Entity, Kind, View};
use crate::ast::Type;

/// Deeper entries are listed at this depth, as clients limit how deep JSON may nest.
const MAX_DEPTH: usize = 32;

pub(super) fn outline(
    document: &Document,
    _: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let entries = document.view(|view| {
        let main = view.tree.procedures.get(view.tree.main.index());
        let main = main.and_then(|main| view.index_of(main.span));
        let main = main.filter(|&name| !view.tokens[name].is_name());
        let main = main.map(|name| entry(document, view, name, SymbolKind::FUNCTION, None));
        let declared = view.entities.iter().map(|entity| {
            let (kind, detail) = describe(document, view, entity);
            entry(document, view, entity.definition, kind, detail)
        });
        nest(declared.chain(main).collect())
    });
    Ok(Some(match document.client.nests_symbols {
        true => entries.into(),
        false => flatten(entries, None).into(),
    }))
}

fn describe(document: &Document, view: &View, entity: &Entity) -> (SymbolKind, Option<String>) {
    let type_name = view.type_of(entity).map(|type_| view.notation.type_name(type_));
    match entity.kind {
        Kind::Variable(id) if view.tree[id].constant => (SymbolKind::CONSTANT, type_name),
        Kind::Variable(_) | Kind::Erroneous => (SymbolKind::VARIABLE, type_name),
        Kind::Field(..) => (SymbolKind::FIELD, type_name),
        Kind::Type(Type::Record(record)) if record.name == entity.name => {
            (SymbolKind::STRUCT, None)
        }
        Kind::Type(type_) => (SymbolKind::TYPE_PARAMETER, Some(view.notation.type_name(type_))),
        Kind::Procedure if view.lacks_definition(entity) => {
            (SymbolKind::FUNCTION, Some(PROTOTYPE.text(document.client.locale).to_owned()))
        }
        Kind::Procedure => {
            (SymbolKind::FUNCTION, Signature::of(view, entity).parameter_list().map(str::to_owned))
        }
    }
}

#[expect(deprecated, reason = "the field has no default, and must be named")]
fn entry(
    document: &Document,
    view: &View,
    index: usize,
    kind: SymbolKind,
    detail: Option<String>,
) -> DocumentSymbol {
    let name = &view.tokens[index];
    let has_body = [SymbolKind::FUNCTION, SymbolKind::STRUCT].contains(&kind);
    let body = view.structure.scope_headed_by(index).filter(|_| has_body);
    let last = body.and_then(|body| view.before(body.end).last());
    let extent =
        last.map_or(name.span, |last| view.tokens[view.header_start(index)].span.to(last.span));
    DocumentSymbol {
        name: name.text.to_owned(),
        detail,
        kind,
        tags: None,
        deprecated: None,
        range: document.range(extent.to(name.span)),
        selection_range: document.range(name.span),
        children: None,
    }
}

/// Puts each entry under the one whose extent holds it.
fn nest(mut entries: Vec<DocumentSymbol>) -> Vec<DocumentSymbol> {
    entries.sort_by_key(|entry| entry.range.start);
    let mut outermost: Vec<DocumentSymbol> = Vec::new();
    for entry in entries {
        let mut siblings = &mut outermost;
        for _ in 0..MAX_DEPTH {
            let Some(last) = siblings.len().checked_sub(1) else { break };
            if entry.range.end > siblings[last].range.end {
                break;
            }
            siblings = siblings[last].children.get_or_insert_default();
        }
        siblings.push(entry);
    }
    outermost
}

/// For a client that shows no hierarchy.
#[expect(deprecated, reason = "the field has no default, and must be named")]
fn flatten(entries: Vec<DocumentSymbol>, container: Option<&str>) -> Vec<SymbolInformation> {
    let flat =
        entries.into_iter().flat_map(|DocumentSymbol { name, kind, range, children, .. }| {
            let inner = flatten(children.unwrap_or_default(), Some(&name));
            let location = Location::new(uri::placeholder(), range);
            let container_name = container.map(str::to_owned);
            let (tags, deprecated) = (None, None);
            let own = SymbolInformation { name, kind, tags, deprecated, location, container_name };
            std::iter::once(own).chain(inner)
        });
    flat.collect()
}
