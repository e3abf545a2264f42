//! What each operator gives, once its operands have their values.

use super::Value;
use crate::ast::{Arithmetic, Comparison, Conversion};
use crate::runtime::{TextHeap, Trap};

pub(super) fn convert(conversion: Conversion, operand: Value) -> Value {
    let int = operand.int();
    match conversion {
        // 4.2.2: a char is kept with its sign extended.
        Conversion::Widen => Value::Int(int),
        // 4.1.1.signed-char
        Conversion::ToChar => Value::Int((int as i8).into()),
        // 3.2.c
        Conversion::ToBool => (int != 0).into(),
        Conversion::ToReal => Value::Real(int.into()),
    }
}

pub(super) fn negate(operand: Value) -> Value {
    match operand {
        Value::Int(int) => Value::Int(int.wrapping_neg()),
        Value::Real(real) => Value::Real(-real),
        _ => unreachable!("only a number has a sign"),
    }
}

/// 3.2.2.3
pub(super) fn arithmetic(operator: Arithmetic, left: Value, right: Value) -> Result<Value, Trap> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => on_ints(operator, left, right).map(Value::Int),
        (Value::Real(left), Value::Real(right)) => on_reals(operator, left, right).map(Value::Real),
        _ => unreachable!("the operands are numbers of one type"),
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
        Power => Ok(left.powf(right)),
        Remainder => unreachable!("it takes only integers"),
    }
}

/// 3.2.2.4
pub(super) fn compare(operator: Comparison, left: Value, right: Value) -> bool {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => holds(operator, left, right),
        // Decision real: nan is neither less than, equal to nor greater than anything.
        (Value::Real(left), Value::Real(right)) => holds(operator, left, right),
        (Value::Text(left), Value::Text(right)) => {
            holds(operator, &*left.content(), &*right.content())
        }
        _ => unreachable!("the operands are numbers or strings, of one type"),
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

pub(super) fn concatenate(left: Value, right: Value, heap: &TextHeap) -> Result<Value, Trap> {
    match (left, right) {
        (Value::Text(left), Value::Text(right)) => heap.concatenate(&left, &right).map(Value::Text),
        _ => unreachable!("only strings are joined"),
    }
}
