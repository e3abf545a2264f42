//! Scopes, typing and the building of the typed tree, for every language.
//!
//! A method that gives `None` has reported why, or depends on something that has.
//! Callers pass the `None` on in silence, so one fault is one error.

mod build;
mod calls;
mod constant;
mod expressions;
mod lift;
mod places;
mod rules;
mod scopes;
mod statements;

pub(crate) use constant::{constant_value, convert};
pub(crate) use rules::{Rules, common_number, plain_literal, same_scalar};
pub(crate) use scopes::{Meaning, Scope, Symbol, redeclared, undeclared};
pub(crate) use statements::{Dialect, LineEnds};

use super::context::Context;
use crate::ast::{ProcedureId, Program, Type};
use crate::diagnostic::Diagnostic;

pub(crate) struct Checker<'source> {
    pub context: &'source Context<'source>,
    /// The tree so far.
    pub program: Program,
    /// The procedure being checked, which owns the variables now declared.
    pub procedure: Option<ProcedureId>,
    rules: &'static dyn Rules,
    scopes: scopes::Scopes<'source>,
    clause: Option<&'static str>,
}

impl<'source> Checker<'source> {
    pub fn new(context: &'source Context<'source>, rules: &'static dyn Rules) -> Self {
        let (variables, globals, procedures) = Default::default();
        let program = Program { variables, globals, procedures, main: ProcedureId(0) };
        Self { context, program, procedure: None, rules, scopes: Default::default(), clause: None }
    }

    pub fn report(&self, mut diagnostic: Diagnostic) {
        diagnostic.clause = diagnostic.clause.or(self.clause);
        self.context.report(diagnostic);
    }

    /// Reports an error, in place of a result.
    pub fn reject<Output>(&self, diagnostic: Diagnostic) -> Option<Output> {
        self.report(diagnostic);
        None
    }

    /// Whatever `work` reports breaks `clause`, unless it says otherwise.
    pub fn citing<Output>(
        &mut self,
        clause: impl Into<Option<&'static str>>,
        work: impl FnOnce(&mut Self) -> Output,
    ) -> Output {
        let outer = self.clause;
        self.clause = clause.into().or(outer);
        let output = work(self);
        self.clause = outer;
        output
    }

    /// A type as the language spells it.
    pub fn type_name(&self, type_: &Type) -> String {
        self.rules.type_name(type_)
    }

    /// The scalar type that a keyword names.
    pub fn scalar(&self, keyword: &super::lex::Token) -> Option<Type> {
        self.rules.scalar(keyword)
    }

    pub fn text(&self, span: crate::source::Span) -> &'source str {
        self.context.source.slice(span)
    }
}
