//! Conversions, and the values that can be known before a run.

use crate::ast::{Arithmetic, Constant, Conversion, Expression, ExpressionKind, Program, Type};

/// Converts between scalar types by way of `Int`. A literal stays a literal, except
/// that `ToReal` is kept: a course listing shows the integer as it was written.
pub(crate) fn convert(mut value: Expression, to: &Type) -> Expression {
    while value.type_ != *to {
        value = convert_one_step(value, to);
    }
    value
}

fn convert_one_step(value: Expression, to: &Type) -> Expression {
    let (conversion, type_) = match (&value.type_, to) {
        (Type::Int, Type::Char) => (Conversion::ToChar, Type::Char),
        (Type::Int, Type::Bool) => (Conversion::ToBool, Type::Bool),
        (Type::Int, _) => (Conversion::ToReal, to.clone()),
        _ => (Conversion::Widen, Type::Int),
    };
    let span = value.span;
    let kind = match value.kind {
        // A boolean keeps its type, since 2021.1 loads it with an instruction of its own (#48).
        ExpressionKind::Constant(Constant::Int(literal))
            if conversion != Conversion::ToReal && value.type_ != Type::Bool =>
        {
            ExpressionKind::Constant(Constant::Int(narrow(conversion, literal)))
        }
        _ => ExpressionKind::Convert(conversion, Box::new(value)),
    };
    Expression { kind, type_, span }
}

/// The value of an integer, character or truth built from literals and constants.
pub(crate) fn constant_value(program: &Program, expression: &Expression) -> Option<i32> {
    let value = |operand| constant_value(program, operand);
    match &expression.kind {
        ExpressionKind::Constant(Constant::Int(literal)) => Some(*literal),
        ExpressionKind::Load(place)
            if program[place.variable].constant && place.steps.is_empty() =>
        {
            match program[place.variable].initial_cells().next()? {
                (_, Constant::Int(initial)) => Some(*initial),
                _ => None,
            }
        }
        ExpressionKind::Convert(conversion, operand) => Some(narrow(*conversion, value(operand)?)),
        ExpressionKind::Negate(operand) => Some(value(operand)?.wrapping_neg()),
        ExpressionKind::Arithmetic(operator, left, right) => {
            let (left, right) = (value(left)?, value(right)?);
            match operator {
                Arithmetic::Add => Some(left.wrapping_add(right)),
                Arithmetic::Subtract => Some(left.wrapping_sub(right)),
                Arithmetic::Multiply => Some(left.wrapping_mul(right)),
                Arithmetic::Divide => left.checked_div(right),
                _ => None,
            }
        }
        _ => None,
    }
}

fn narrow(conversion: Conversion, value: i32) -> i32 {
    match conversion {
        Conversion::ToChar => (value as i8).into(),
        Conversion::ToBool => (value != 0).into(),
        Conversion::Widen | Conversion::ToReal => value,
    }
}
