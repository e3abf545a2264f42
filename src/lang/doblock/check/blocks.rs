//! Prototypes and the definitions that must match them (3.1.4 to 3.1.6, 3.2.1).

use super::declarations::sized;
use super::prototypes::no_prototype;
use crate::ast::{Binding, ProcedureId, Type};
use crate::diagnostic::catalog::*;
use crate::lang::Meaning;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{File, Header, Parameter};
use crate::lang::shared::check::{Checker, Scope};
use crate::source::Span;

/// What is known of each prototype. Its position is its procedure's.
pub(super) struct Blocks(Vec<State>);

#[derive(Clone, Copy, PartialEq)]
enum State {
    Declared,
    Defined(Span),
    /// An error has been reported, so the block's calls cannot be judged.
    Erroneous,
}

impl Blocks {
    /// Whether the procedure's parameters are the ones that its calls were written for.
    pub fn is_sound(&self, procedure: ProcedureId) -> bool {
        matches!(self.0.get(procedure.index()), Some(State::Defined(_)))
    }
}

/// Declares every block. For each definition, gives its procedure and its parameters' scope.
pub(super) fn signatures<'source>(
    checker: &mut Checker<'source>,
    file: &File<'source>,
) -> (Blocks, Vec<(ProcedureId, Scope<'source>)>) {
    let mut blocks =
        Blocks(file.prototypes.iter().map(|header| prototype(checker, header)).collect());
    let bodies = file.definitions.iter().map(|definition| {
        let header = &definition.header;
        let matched = pair_with_prototype(checker, &mut blocks, file, header);
        let procedure = matched.unwrap_or_else(|| {
            checker.add_procedure(header.name.text, header.name.span, Type::Void)
        });
        checker.program.procedures[procedure.index()].span = header.name.span;
        let declared =
            matched.map_or(&[][..], |procedure| &file.prototypes[procedure.index()].parameters);
        let declare =
            |checker: &mut Checker<'source>| parameters(checker, &header.parameters, declared);
        (procedure, checker.parameters(procedure, declare))
    });
    let bodies = bodies.collect();

    for (header, state) in file.prototypes.iter().zip(&blocks.0) {
        let name = header.name;
        let may_be_lost = checker.context.was_skipped(name.text) || checker.context.is_truncated();
        if *state == State::Declared && !may_be_lost {
            let with = if header.parameters.is_empty() { "" } else { " with" };
            let error = NEVER_DEFINED.at(name.span).with("name", name.text);
            checker
                .report(error.with("header", format!("{}{with}", name.text)).hint(&ADD_DEFINITION));
        }
    }
    (blocks, bodies)
}

fn prototype<'source>(checker: &mut Checker<'source>, header: &Header<'source>) -> State {
    let name = header.name;
    let procedure = checker.add_procedure(name.text, name.span, Type::Void);
    let earlier =
        checker.find(name.text).map(|symbol| matches!(symbol.meaning, Meaning::Procedure(_)));
    let clause = if earlier == Some(true) { "3.1.4" } else { "3.1.1" };
    checker.citing(clause, |checker| checker.declare(name, Meaning::Procedure(procedure)));
    for parameter in header.parameters.iter().filter(|parameter| !parameter.limits.is_empty()) {
        if let Some(ampersand) = parameter.ampersand {
            checker.report(
                AMPERSAND_ON_ARRAY.at(ampersand.span).fix(ampersand.span, "").hint(&REMOVE_IT),
            );
        }
    }
    if earlier.is_some() || has_error(header) { State::Erroneous } else { State::Declared }
}

fn has_error(header: &Header) -> bool {
    header.has_error || header.parameters.iter().any(|parameter| parameter.type_.is_name())
}

/// The procedure that a definition completes, if it matches a prototype still without one.
fn pair_with_prototype<'source>(
    checker: &mut Checker<'source>,
    blocks: &mut Blocks,
    file: &File,
    header: &Header<'source>,
) -> Option<ProcedureId> {
    let name = header.name;
    if name.is("main") {
        return None;
    }
    if checker.find(name.text).is_none() {
        checker.context.note_unknown(name);
        if !checker.context.was_skipped(name.text) {
            checker.report(no_prototype(checker, name, &outline(header)));
        }
        checker.declare(name, Meaning::Erroneous);
        return None;
    }
    let Meaning::Procedure(procedure) = checker.resolve(name)? else {
        checker.declare(name, Meaning::Erroneous);
        return None;
    };
    let (state, prototype) =
        (&mut blocks.0[procedure.index()], &file.prototypes[procedure.index()]);
    if let State::Defined(first) = *state {
        return checker.reject(
            DEFINED_TWICE.at(name.span).with("name", name.text).label(first, &DECLARED_HERE),
        );
    }
    if std::mem::replace(state, State::Erroneous) == State::Erroneous || has_error(header) {
        return None;
    }
    let (expected, found) = (outline(prototype), outline(header));
    if expected != found {
        let error = SIGNATURE_MISMATCH
            .at(header.span)
            .with("name", name.text)
            .label(prototype.span, &THE_PROTOTYPE);
        return checker
            .reject(error.with("expected", expected).with("found", found).hint(&MATCH_PROTOTYPE));
    }
    *state = State::Defined(name.span);
    Some(procedure)
}

/// What a prototype and its definition must have in common, written as a prototype.
fn outline(header: &Header) -> String {
    let types = header
        .parameters
        .iter()
        .map(|parameter| parameter.type_.text.to_owned() + &"[]".repeat(parameter.limits.len()));
    let with = if header.parameters.is_empty() { "" } else { " with " };
    format!("block {}{with}{}", header.name.text, types.collect::<Vec<_>>().join(", "))
}

/// `declared` is the prototype's list, which says what goes by reference (3.2.1.2).
fn parameters<'source>(
    checker: &mut Checker<'source>,
    defined: &[Parameter<'source>],
    declared: &[Parameter],
) {
    for (position, parameter) in defined.iter().enumerate() {
        let limits: Vec<_> = parameter.limits.iter().flatten().copied().collect();
        let type_ = sized(checker, checker.scalar(parameter.type_), &limits);
        let binding = match declared.get(position).and_then(|declared| declared.ampersand) {
            _ if !limits.is_empty() => Binding::OpenArray,
            Some(_) => Binding::Reference,
            None => Binding::Value,
        };
        if let Some(name) = parameter.name {
            checker.citing("3.1.6", |checker| checker.declare_parameter(name, type_, binding));
        }
    }
}
