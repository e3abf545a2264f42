//! What each operator gives, once its operands have their values.

use super::Value;
use crate::ast::{Arithmetic, Comparison, Conversion, Type};
use crate::runtime::{Trap, real_power};

pub(super) fn convert(conversion: Conversion, operand: Value) -> Value {
    let int = operand.int();
    match conversion {
        // 4.2.2: a char is kept with its sign extended.
        Conversion::Widen => int.into(),
        // 4.1.1.signed-char
        Conversion::ToChar => i32::from(int as i8).into(),
        // 3.2.c
        Conversion::ToBool => (int != 0).into(),
        Conversion::ToReal => f64::from(int).into(),
    }
}

pub(super) fn negate(type_: &Type, operand: Value) -> Value {
    match type_ {
        Type::Real => (-operand.real()).into(),
        _ => operand.int().wrapping_neg().into(),
    }
}

/// 3.2.2.3
pub(super) fn arithmetic(
    operator: Arithmetic,
    type_: &Type,
    left: Value,
    right: Value,
) -> Result<Value, Trap> {
    match type_ {
        Type::Real => on_reals(operator, left.real(), right.real()).map(Value::from),
        _ => on_ints(operator, left.int(), right.int()).map(Value::from),
    }
}

/// Decision int: 32 bits that wrap, and division toward zero.
fn on_ints(operator: Arithmetic, left: i32, right: i32) -> Result<i32, Trap> {
    use Arithmetic::*;
    match operator {
        Add => Ok(left.wrapping_add(right)),
        Subtract => Ok(left.wrapping_sub(right)),
        Multiply => Ok(left.wrapping_mul(right)),
        Divide | Remainder if right == 0 => Err(Trap::DivisionByZero),
        Divide => Ok(left.wrapping_div(right)),
        Remainder => Ok(left.wrapping_rem(right)),
        Power if right < 0 => Err(Trap::NegativeExponent(right)),
        Power => Ok(left.wrapping_pow(right as u32)),
        CheckedDivide => unreachable!("it takes only reals"),
    }
}

/// Decision real: IEEE 754.
fn on_reals(operator: Arithmetic, left: f64, right: f64) -> Result<f64, Trap> {
    use Arithmetic::*;
    match operator {
        Add => Ok(left + right),
        Subtract => Ok(left - right),
        Multiply => Ok(left * right),
        CheckedDivide if right == 0.0 => Err(Trap::DivisionByZero),
        Divide | CheckedDivide => Ok(left / right),
        Power => Ok(real_power(left, right)),
        Remainder => unreachable!("it takes only integers"),
    }
}

/// 3.2.2.4
pub(super) fn compare(operator: Comparison, type_: &Type, left: Value, right: Value) -> bool {
    match type_ {
        // Decision real: nan is neither less than, equal to nor greater than anything.
        Type::Real => holds(operator, left.real(), right.real()),
        Type::Text => holds(operator, left.text(), right.text()),
        _ => holds(operator, left.int(), right.int()),
    }
}

fn holds<Operand: PartialOrd>(operator: Comparison, left: Operand, right: Operand) -> bool {
    match operator {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
