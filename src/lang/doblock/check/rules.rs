//! Section 3.2: which types go together.

use crate::ast::{Expression, Type};
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::doblock::lexicon::truth_value;
use crate::lang::doblock::messages::*;
use crate::lang::shared::check::{Checker, Rules};
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{Binary, Unary};

pub(super) struct DoBlock;

/// 4.2.2, 3.2.c: a char or a bool is an int as an operand.
pub(super) fn is_integral(type_: &Type) -> bool {
    matches!(type_, Type::Int | Type::Char | Type::Bool)
}

impl Rules for DoBlock {
    fn scalar_name(&self, scalar: &Type) -> &'static str {
        match scalar {
            Type::Int => "int",
            Type::Real => "real",
            Type::Char => "char",
            Type::Bool => "bool",
            _ => "?",
        }
    }

    /// 3.2.a to 3.2.d: int goes with char and with bool, and no other pair does.
    fn converts(&self, from: &Type, to: &Type) -> bool {
        is_integral(from) && is_integral(to) && [from, to].contains(&&Type::Int)
    }

    /// 3.2.2.7
    fn operands(&self, operator: Binary, left: &Type, right: &Type) -> Option<Type> {
        match operator {
            Binary::Logic(_) => (is_integral(left) && is_integral(right)).then_some(Type::Bool),
            _ if is_integral(left) && is_integral(right) => Some(Type::Int),
            _ => (*left == Type::Real && *right == Type::Real).then_some(Type::Real),
        }
    }

    /// 3.2.2.7
    fn operand(&self, operator: Unary, operand: &Type) -> Option<Type> {
        match operator {
            Unary::Not => is_integral(operand).then_some(Type::Bool),
            _ if is_integral(operand) => Some(Type::Int),
            _ => (*operand == Type::Real).then_some(Type::Real),
        }
    }

    /// 3.2.2.8
    fn is_index(&self, type_: &Type) -> bool {
        matches!(type_, Type::Int | Type::Char)
    }

    fn procedure_kind(&self) -> &'static Phrase {
        &A_BLOCK
    }

    fn argument_clause(&self) -> Option<&'static str> {
        Some("3.2.2.6")
    }

    fn clause_of_word(&self, word: &Token) -> Option<&'static str> {
        word.is_any(&["+", "-", "*", "/"]).then_some("3.2.2.3")
    }

    fn foreign_name(&self, name: &Token) -> Option<Diagnostic> {
        truth_value(name.text)
            .map(|number| NO_TRUTH_LITERAL.at(name.span).with("name", name.text).rewrite(number))
    }

    fn advise(
        &self,
        _: &Checker,
        error: Diagnostic,
        value: &Expression,
        wanted: &Type,
    ) -> Diagnostic {
        let are_integral = is_integral(&value.type_) && is_integral(wanted);
        error.hint(if are_integral { &THROUGH_AN_INT } else { &NO_CONVERSION })
    }
}
