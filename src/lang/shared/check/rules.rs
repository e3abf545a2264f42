//! The points on which languages type a program differently.

use super::Checker;
use crate::ast::{Constant, Expression, Place, Type};
use crate::diagnostic::catalog::A_PROCEDURE;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::shared::lex::{Token, TokenKind, character_value, integer_value, quoted_text};
use crate::lang::shared::parse::{self, Binary, Unary};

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
        fault: Diagnostic,
        _value: &Expression,
        _wanted: &Type,
    ) -> Diagnostic {
        fault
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

/// The type that two numbers are combined in: real if either is.
pub(crate) fn common_number(left: &Type, right: &Type) -> Option<Type> {
    match (left, right) {
        (Type::Int, Type::Int) => Some(Type::Int),
        (Type::Int | Type::Real, Type::Int | Type::Real) => Some(Type::Real),
        _ => None,
    }
}

/// The type that two values are compared in, where only `==` and `!=` apply to them.
pub(crate) fn same_scalar(operator: Binary, left: &Type, right: &Type) -> Option<Type> {
    match left {
        _ if left != right || !operator.is_equality() => None,
        Type::Bool => Some(Type::Int),
        Type::Text => Some(Type::Text),
        _ => None,
    }
}

pub(crate) fn plain_literal(token: &Token) -> Result<(Constant, Type), Box<Diagnostic>> {
    Ok(match token.kind {
        TokenKind::Integer => (Constant::Int(integer_value(token)?), Type::Int),
        TokenKind::Real => (Constant::Real(token.text.parse().unwrap_or_default()), Type::Real),
        TokenKind::Character => (Constant::Int(character_value(token)), Type::Char),
        TokenKind::String => (Constant::Text(quoted_text(token).into()), Type::Text),
        _ => (Constant::Int(token.is("true").into()), Type::Bool),
    })
}
