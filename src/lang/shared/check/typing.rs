//! Typing rules that several languages have in common.

use crate::ast::{Constant, Type};
use crate::diagnostic::Diagnostic;
use crate::lang::shared::lex::{Token, TokenKind, character_value, integer_value, quoted_text};
use crate::lang::shared::parse::Binary;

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
