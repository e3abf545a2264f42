//! The points on which languages type a program differently.

use super::Checker;
use crate::ast::{Constant, Place, Type};
use crate::diagnostic::catalog::A_PROCEDURE;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::lex::{Token, TokenKind, character_value, quoted_text};
use crate::lang::parse::{self, Binary, Unary};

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
    fn literal(&self, token: &Token) -> Result<(Constant, Type), Diagnostic> {
        Ok(plain_literal(token))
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

    /// A better error than "not declared", for a name that another language has.
    fn foreign_name(&self, _name: &Token) -> Option<Diagnostic> {
        None
    }

    /// Why two types do not go together.
    fn mismatch_hint(&self, _one: &Type, _other: &Type) -> Option<&'static Phrase> {
        None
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

pub(crate) fn plain_literal(token: &Token) -> (Constant, Type) {
    match token.kind {
        TokenKind::Integer => (Constant::Int(token.text.parse().unwrap_or_default()), Type::Int),
        TokenKind::Real => (Constant::Real(token.text.parse().unwrap_or_default()), Type::Real),
        TokenKind::Character => (Constant::Int(character_value(token)), Type::Char),
        TokenKind::String => (Constant::Text(quoted_text(token).into()), Type::Text),
        _ => (Constant::Int(token.is("true").into()), Type::Bool),
    }
}
