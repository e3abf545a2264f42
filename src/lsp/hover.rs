//! What a name is: its declaration in full, its scope and how it is passed.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::Answer;
use super::document::Document;
use super::messages::*;
use super::signature::Signatures;
use super::view::View;
use crate::ast::{Binding, Program, Variable, VariableId};
use crate::diagnostic::{Message, clipped};
use crate::dump::{brackets, type_name};
use crate::lang::Meaning;
use crate::lang::doblock::syntax::Initialiser;

const LONGEST_VALUE: usize = 80;

pub(super) fn hover(document: &Document, params: HoverParams) -> Answer<Option<Hover>> {
    let offset = document.offset(params.text_document_position_params.position);
    Ok(document.view(|view| {
        let (name, symbol) = view.symbol_at(offset)?;
        let program = &view.reading.analysis.tree;
        let (code, prose) = match symbol.meaning {
            Meaning::Variable(id) => {
                let code = declaration(&program[id]) + &constant_value(view, &program[id]);
                (code, role(program, id).text(document.client.locale))
            }
            _ => (Signatures::new(view).of(symbol)?.label, String::new()),
        };
        let (kind, value) = match document.client.shows_markdown {
            true => (MarkupKind::Markdown, format!("```doblock\n{code}\n```\n\n{prose}")),
            false => (MarkupKind::PlainText, format!("{code}\n\n{prose}")),
        };
        let content = MarkupContent { kind, value: value.trim_end().to_owned() };
        Some(Hover {
            contents: HoverContents::Markup(content),
            range: Some(document.range(name.span)),
        })
    }))
}

/// As it could be declared, with sizes as numbers, and `&` if it is a reference.
pub(super) fn declaration(variable: &Variable) -> String {
    let prefix = match variable.binding {
        Binding::Reference => "&",
        _ if variable.constant => "const ",
        _ => "",
    };
    let (scalar, dimensions) = (variable.type_.innermost(), variable.type_.dimensions());
    format!("{prefix}{} {}{}", type_name(scalar), variable.name, brackets(dimensions))
}

/// ` = ` and a constant's value as written, or else nothing.
fn constant_value(view: &View, variable: &Variable) -> String {
    let locals = view.file.definitions.iter().flat_map(|definition| &definition.locals);
    let constants = view.file.globals.iter().chain(locals).filter(|list| list.constant);
    let declarator =
        constants.flat_map(|list| &list.variables).find(|each| each.name.span == variable.span);
    let Some(Initialiser { has_braces, literals, .. }) =
        declarator.and_then(|declarator| declarator.initialiser.as_ref())
    else {
        return String::new();
    };
    let values = literals.iter().map(|literal| literal.text).collect::<Vec<_>>().join(", ");
    let values = clipped(&values, LONGEST_VALUE);
    if *has_braces { format!(" = {{{values}}}") } else { format!(" = {values}") }
}

fn role(program: &Program, id: VariableId) -> Message {
    let variable = &program[id];
    let Some(owner) = variable.owner.map(|owner| &program[owner]) else {
        return if variable.constant { &GLOBAL_CONSTANT } else { &GLOBAL_VARIABLE }.into();
    };
    let phrase = match variable.binding {
        Binding::OpenArray => &ARRAY_PARAMETER,
        Binding::Reference => &REFERENCE_PARAMETER,
        Binding::Value if owner.parameters.contains(&id) => &VALUE_PARAMETER,
        Binding::Value if variable.constant => &LOCAL_CONSTANT,
        Binding::Value => &LOCAL_VARIABLE,
    };
    phrase.with("block", &owner.name)
}
