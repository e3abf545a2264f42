//! The outline: the globals, and each block with its parameters and locals.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation,
    SymbolKind,
};

use super::Answer;
use super::document::Document;
use super::messages::PROTOTYPE;
use super::signature::{Signatures, sizes_text};
use super::view::View;
use crate::lang::doblock::syntax::{Declaration, Definition, Word};
use crate::source::Span;

pub(super) fn outline(
    document: &Document,
    _: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    Ok(document.view(|view| {
        let signatures = Signatures::new(view);
        let mut entries = variables(document, &view.file.globals);
        // A prototype is listed only while no definition stands for it.
        let lone =
            view.file.prototypes.iter().filter(|each| !signatures.is_defined(each.name.text));
        entries.extend(lone.map(|header| {
            let detail = PROTOTYPE.text(document.client.locale).to_owned();
            entry(document, header.name, SymbolKind::FUNCTION, detail, header.span)
        }));
        entries.extend(
            view.file.definitions.iter().map(|each| block(document, view, &signatures, each)),
        );
        entries.sort_by_key(|entry| entry.range.start);
        Some(match document.client.nests_symbols {
            true => entries.into(),
            false => flatten(document, entries, None).into(),
        })
    }))
}

fn block(
    document: &Document,
    view: &View,
    signatures: &Signatures,
    Definition { header, locals, end, .. }: &Definition,
) -> DocumentSymbol {
    let parameters = header.parameters.iter().filter_map(|parameter| {
        let detail =
            parameter.type_.text.to_owned() + &sizes_text(parameter.limits.iter().copied());
        Some(entry(document, parameter.name?, SymbolKind::VARIABLE, detail, parameter.span))
    });
    let children = Some(parameters.chain(variables(document, locals)).collect());
    let label = signatures.named(header.name.text).map(|signature| signature.label);
    let detail = label.and_then(|label| Some(label.split_once(" with ")?.1.to_owned()));
    // Without an `endblock`, `end` is whatever comes next.
    let last = match view.reading.source.slice(*end) {
        "endblock" => *end,
        _ => view.before(end.start).last().map_or(header.span, |last| last.span),
    };
    let (detail, extent) = (detail.unwrap_or_default(), header.span.to(last));
    DocumentSymbol {
        children,
        ..entry(document, header.name, SymbolKind::FUNCTION, detail, extent)
    }
}

fn variables(document: &Document, declarations: &[Declaration]) -> Vec<DocumentSymbol> {
    let entries = declarations.iter().flat_map(|declaration| {
        let kind = if declaration.constant { SymbolKind::CONSTANT } else { SymbolKind::VARIABLE };
        declaration.variables.iter().map(move |variable| {
            let sizes = sizes_text(variable.sizes.iter().copied().map(Some));
            let detail = declaration.type_.text.to_owned() + &sizes;
            entry(document, variable.name, kind, detail, variable.name.span)
        })
    });
    entries.collect()
}

#[expect(deprecated, reason = "the field has no default, and must be named")]
fn entry(
    document: &Document,
    name: Word,
    kind: SymbolKind,
    detail: String,
    extent: Span,
) -> DocumentSymbol {
    DocumentSymbol {
        name: name.text.to_owned(),
        detail: Some(detail).filter(|detail| !detail.is_empty()),
        kind,
        tags: None,
        deprecated: None,
        range: document.range(extent.to(name.span)),
        selection_range: document.range(name.span),
        children: None,
    }
}

/// For a client that shows no hierarchy.
#[expect(deprecated, reason = "the field has no default, and must be named")]
fn flatten(
    document: &Document,
    entries: Vec<DocumentSymbol>,
    container: Option<&str>,
) -> Vec<SymbolInformation> {
    let flat =
        entries.into_iter().flat_map(|DocumentSymbol { name, kind, range, children, .. }| {
            let inner = flatten(document, children.unwrap_or_default(), Some(&name));
            let location = Location::new(document.uri.clone(), range);
            let container_name = container.map(str::to_owned);
            let (tags, deprecated) = (None, None);
            let own = SymbolInformation { name, kind, tags, deprecated, location, container_name };
            std::iter::once(own).chain(inner)
        });
    flat.collect()
}
