//! What a name is: its declaration in full, its scope and how it is passed.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::Answer;
use super::document::Document;
use super::messages::*;
use super::signature::Signature;
use super::view::{Entity, Kind, View, written};
use crate::ast::{Binding, Type, VariableId};
use crate::diagnostic::{Message, clipped};
use crate::lang::shared::lex::Token;
use crate::source::Span;

const MAX_VALUE_LENGTH: usize = 80;
/// In tokens. Any number of names may share one value, and completion describes them all.
const MAX_VALUE_DISTANCE: usize = 200;

pub(super) fn hover(document: &Document, params: HoverParams) -> Answer<Option<Hover>> {
    let offset = document.offset(params.text_document_position_params.position);
    Ok(document.view(|view| {
        let (name, entity) = view.entity_at(offset)?;
        let code = declaration(view, entity)?;
        let prose = match entity.kind {
            Kind::Variable(id) => Some(role(view, entity, id)),
            Kind::Field(record, _) => Some(FIELD.with("struct", record)),
            _ => None,
        };
        let prose = prose.map(|prose| prose.text(document.client.locale)).unwrap_or_default();
        let language = view.snapshot.language.id;
        let (kind, value) = match document.client.shows_markdown {
            true => (MarkupKind::Markdown, format!("```{language}\n{code}\n```\n\n{prose}")),
            false => (MarkupKind::PlainText, format!("{code}\n\n{prose}")),
        };
        let content = MarkupContent { kind, value: value.trim_end().to_owned() };
        Some(Hover { contents: HoverContents::Markup(content), range: Some(document.range(name)) })
    }))
}

/// As it could be declared, on one line. `None` if its declaration has an error.
pub(super) fn declaration(view: &View, entity: &Entity) -> Option<String> {
    let (notation, name) = (view.notation, entity.name);
    Some(match entity.kind {
        Kind::Variable(id) => {
            let variable = &view.tree[id];
            let declare = |form| notation.declaration(form, name, &variable.type_);
            match variable.binding {
                Binding::Reference => declare(notation.reference),
                _ if variable.constant && !variable.initial.is_empty() => {
                    declare(notation.constant).replace("{value}", &constant_value(view, entity))
                }
                _ => declare(notation.variable),
            }
        }
        Kind::Procedure => Signature::of(view, entity).label,
        Kind::Type(Type::Record(record)) if record.name == name => {
            let fields = record.fields.iter().take(MAX_VALUE_LENGTH);
            let fields = fields.map(|field| {
                notation.declaration(notation.variable, &field.name, &field.type_) + "; "
            });
            format!(
                "struct {name} begin {}end struct",
                clipped(&fields.collect::<String>(), MAX_VALUE_LENGTH)
            )
        }
        Kind::Type(type_) => format!("typedef {} {name}", notation.type_name(type_)),
        Kind::Field(_, type_) => notation.declaration(notation.variable, name, type_),
        Kind::Erroneous => return None,
    })
}

/// As written: the first literal or list after the name and its sizes.
fn constant_value(view: &View, constant: &Entity) -> String {
    let after_sizes = |&index: &usize| {
        Some(view.structure.partners.get(&index).map_or(index, |&closer| closer.max(index)) + 1)
    };
    let starts_value = |token: &Token| token.is_literal() || token.is_any(&["{", "true", "false"]);
    let first = std::iter::successors(Some(constant.declaration), after_sizes)
        .take(MAX_VALUE_DISTANCE)
        .find(|&index| view.tokens.get(index).is_some_and(starts_value));
    let Some(first) = first else { return "…".to_owned() };
    let rest = &view.tokens[first..view.tokens.len().min(first + MAX_VALUE_LENGTH)];
    let length = match rest.first() {
        Some(opener) if opener.is("{") => {
            rest.iter().position(|token| token.is("}")).map_or(rest.len(), |last| last + 1)
        }
        _ => 1,
    };
    clipped(&written(&rest[..length]), MAX_VALUE_LENGTH).into_owned()
}

fn role(view: &View, entity: &Entity, id: VariableId) -> Message {
    let variable = &view.tree[id];
    let Some(owner) = entity.owner.map(|owner| &view.tree[owner]) else {
        return if variable.constant { &GLOBAL_CONSTANT } else { &GLOBAL_VARIABLE }.into();
    };
    let phrase = match variable.binding {
        // The main program has no name in the text.
        _ if owner.span == Span::default() => &MAIN_VARIABLE,
        Binding::OpenArray => &ARRAY_PARAMETER,
        Binding::Reference => &REFERENCE_PARAMETER,
        Binding::Value if owner.parameters.contains(&id) => &VALUE_PARAMETER,
        Binding::Value if variable.constant => &LOCAL_CONSTANT,
        Binding::Value => &LOCAL_VARIABLE,
    };
    phrase.with("owner", &owner.name)
}
