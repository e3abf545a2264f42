//! Section 3: the semantic rules. This file has the order in which they are applied.

mod blocks;
mod declarations;
mod prototypes;
mod rules;
mod statements;

use super::syntax::File;
use crate::ast::{ProcedureId, Program};
use crate::diagnostic::catalog::{REMOVE_DECLARATION, UNUSED};
use crate::lang::shared::check::Checker;
use crate::lang::{Context, Meaning, Symbol};

pub(super) fn program<'source>(
    context: &'source Context<'source>,
    file: File<'source>,
) -> (Program, Vec<Symbol>) {
    let mut checker = Checker::new(context, &rules::DoBlock);
    for declaration in &file.globals {
        declarations::declaration(&mut checker, declaration);
    }
    // An array parameter's limits are in its definition, which comes after the calls.
    let (blocks, bodies) = blocks::signatures(&mut checker, &file);
    let mut main = ProcedureId(0);
    for (definition, (procedure, parameters)) in file.definitions.into_iter().zip(bodies) {
        if definition.header.name.is("main") {
            main = procedure;
        }
        checker.define(procedure, parameters, definition.end, |checker| {
            for declaration in &definition.locals {
                declarations::declaration(checker, declaration);
            }
            statements::Statements { checker, blocks: &blocks }
                .list(definition.statements.into_iter())
        });
    }
    warn_of_unused_variables(&checker);
    checker.finish(main)
}

fn warn_of_unused_variables(checker: &Checker) {
    let program = &checker.program;
    let mut is_parameter = vec![false; program.variables.len()];
    for parameter in program.procedures.iter().flat_map(|procedure| &procedure.parameters) {
        is_parameter[parameter.index()] = true;
    }
    for symbol in checker.symbols().iter().filter(|symbol| symbol.uses.is_empty()) {
        if matches!(symbol.meaning, Meaning::Variable(variable) if !is_parameter[variable.index()])
        {
            checker.report(
                UNUSED.at(symbol.span).with("name", &symbol.name).hint(&REMOVE_DECLARATION),
            );
        }
    }
}
