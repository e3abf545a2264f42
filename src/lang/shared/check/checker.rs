//! The [`Checker`]'s state, and the [`Rules`]: the points on which languages type differently.

use std::collections::HashSet;

use super::symbols::Scopes;
use super::typing::plain_literal;
use crate::ast::{Constant, Expression, Place, ProcedureId, Program, Type};
use crate::diagnostic::catalog::A_PROCEDURE;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::Context;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{self, Binary, Unary};
use crate::source::Span;

pub(crate) struct Checker<'source> {
    pub context: &'source Context<'source>,
    /// The tree so far.
    pub program: Program,
    /// The procedure being checked, which owns the variables now declared.
    pub procedure: Option<ProcedureId>,
    pub(super) rules: &'static dyn Rules,
    pub(super) scopes: Scopes<'source>,
    /// The procedures that make a call, and whether any uses a variable of another. They spare
    /// the others two walks of the tree.
    pub(super) callers: HashSet<ProcedureId>,
    pub(super) has_captures: bool,
    clause: Option<&'static str>,
}

impl<'source> Checker<'source> {
    pub fn new(context: &'source Context<'source>, rules: &'static dyn Rules) -> Self {
        let (variables, globals, procedures) = Default::default();
        let program = Program { variables, globals, procedures, main: ProcedureId(0) };
        let (procedure, scopes, callers, has_captures, clause) = Default::default();
        Self { context, program, procedure, rules, scopes, callers, has_captures, clause }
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
    pub fn scalar(&self, keyword: &Token) -> Option<Type> {
        self.rules.scalar(keyword)
    }

    pub fn text(&self, span: Span) -> &'source str {
        self.context.source.slice(span)
    }
}

/// The defaults are the strictest reading: nothing converts.
pub(crate) trait Rules: Sync {
    /// The keyword for a scalar type, or for `Void`.
    fn scalar_name(&self, scalar: &Type) -> &'static str;

    /// The type that both operands are converted to, if the operator applies to them.
    fn operands(&self, operator: Binary, left: &Type, right: &Type) -> Option<Type>;

    /// The type that the operand is converted to, if the operator applies to it.
    /// What `Not` applies to is also what can be a condition.
    fn operand(&self, operator: Unary, operand: &Type) -> Option<Type> {
        let applies = match operator {
            Unary::Not => *operand == Type::Bool,
            _ => matches!(operand, Type::Int | Type::Real),
        };
        applies.then(|| operand.clone())
    }

    /// Whether a value may be assigned, passed or returned where another type is wanted.
    fn converts(&self, _from: &Type, _to: &Type) -> bool {
        false
    }

    fn is_index(&self, type_: &Type) -> bool {
        *type_ == Type::Int || self.converts(type_, &Type::Int)
    }

    /// Whether a whole array can be assigned, passed and returned.
    fn has_array_values(&self) -> bool {
        false
    }

    /// The value of a literal that has passed the lexer's checks.
    fn literal(&self, token: &Token) -> Result<(Constant, Type), Box<Diagnostic>> {
        plain_literal(token)
    }

    /// The place that a name, an element or a field stands for.
    fn place<'source>(
        &self,
        checker: &mut Checker<'source>,
        syntax: &parse::Expression<'source>,
    ) -> Option<Place> {
        checker.plain_place(syntax)
    }

    /// What the language calls something that can be called.
    fn procedure_kind(&self) -> &'static Phrase {
        &A_PROCEDURE
    }

    /// The clause that an argument of the wrong type breaks.
    fn argument_clause(&self) -> Option<&'static str> {
        None
    }

    /// The clause that defines an operator, or an input or output statement.
    fn clause_of_word(&self, _word: &Token) -> Option<&'static str> {
        None
    }

    /// A better error than "not declared", for a name that another language has.
    fn foreign_name(&self, _name: &Token) -> Option<Diagnostic> {
        None
    }

    /// Adds why `value` does not go with a `wanted`, and what would.
    fn advise(
        &self,
        _: &Checker,
        error: Diagnostic,
        _value: &Expression,
        _wanted: &Type,
    ) -> Diagnostic {
        error
    }

    /// The scalar type that a keyword names.
    fn scalar(&self, keyword: &Token) -> Option<Type> {
        let scalars = [Type::Int, Type::Real, Type::Char, Type::Bool, Type::Text, Type::Void];
        scalars.into_iter().find(|scalar| {
            keyword.kind == TokenKind::Keyword && keyword.is(self.scalar_name(scalar))
        })
    }

    fn type_name(&self, type_: &Type) -> String {
        let dimensions: String = type_.dimensions().map(|length| format!("[{length}]")).collect();
        match type_.innermost() {
            Type::Record(record) => format!("{}{dimensions}", record.name),
            Type::Pointer(target) => format!("^{}", self.type_name(target)),
            scalar => format!("{}{dimensions}", self.scalar_name(scalar)),
        }
    }
}
