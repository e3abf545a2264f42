//! Evaluates expressions, and notes each result that another implementation may not share.

use std::cmp::Ordering;

use super::{Auditor, Outcome};
use crate::difftest::sketch::{Expression, Operator, Unary, Value};

impl Auditor<'_> {
    pub(super) fn holds(&mut self, condition: &Expression) -> Outcome<bool> {
        Ok(self.value(condition)?.int() != 0)
    }

    pub(super) fn value(&mut self, expression: &Expression) -> Outcome<Value> {
        let truth = |truth: bool| Value::Int(truth.into());
        let value = match expression {
            Expression::Number(value) => *value,
            Expression::Char(byte) => Value::Int((*byte).into()),
            Expression::Load(place) => {
                let address = self.address(place)?;
                self.load(address)
            }
            Expression::Unary(Unary::Not, operand) => truth(!self.holds(operand)?),
            Expression::Unary(Unary::Plus, operand) => self.value(operand)?,
            Expression::Unary(Unary::Minus, operand) => match self.value(operand)? {
                Value::Int(value) => Value::Int(value.wrapping_neg()),
                Value::Real(value) => Value::Real(-value),
            },
            Expression::Binary(Operator::And, sides) => {
                truth(self.holds(&sides[0])? && self.holds(&sides[1])?)
            }
            Expression::Binary(Operator::Or, sides) => {
                truth(self.holds(&sides[0])? || self.holds(&sides[1])?)
            }
            Expression::Binary(operator, sides) => {
                let (left, right) = (self.value(&sides[0])?, self.value(&sides[1])?);
                match (compare(*operator, left.real().partial_cmp(&right.real())), left) {
                    (Some(holds), _) => truth(holds),
                    (None, Value::Int(left)) => {
                        Value::Int(self.on_ints(*operator, left, right.int())?)
                    }
                    (None, Value::Real(left)) => {
                        Value::Real(on_reals(*operator, left, right.real()))
                    }
                }
            }
        };
        self.audit.values.entry(std::ptr::from_ref(expression).addr()).or_insert([value; 2])[1] =
            value;
        Ok(self.note(value))
    }

    /// The specification gives no widths. Every C holds an int of 16 bits and a float.
    pub(super) fn note(&mut self, value: Value) -> Value {
        match value {
            Value::Int(value) => self.rely_if(value.unsigned_abs() > i16::MAX as u32, "int"),
            Value::Real(value) => self.rely_if(!is_plain_real(value), "real"),
        }
        value
    }

    fn on_ints(&mut self, operator: Operator, left: i32, right: i32) -> Outcome<i32> {
        Ok(match operator {
            Operator::Add => left.wrapping_add(right),
            Operator::Subtract => left.wrapping_sub(right),
            Operator::Multiply => left.wrapping_mul(right),
            _ if right == 0 => return Err(self.error("int")),
            _ => {
                self.rely_if((left < 0 || right < 0) && left.wrapping_rem(right) != 0, "int");
                left.wrapping_div(right)
            }
        })
    }
}

/// Exact in a float, and in the six decimals that `%f` would write it with into stack code.
pub(super) fn is_plain_real(value: f64) -> bool {
    value.abs() <= i16::MAX.into() && (value * 64.0).fract() == 0.0
}

fn on_reals(operator: Operator, left: f64, right: f64) -> f64 {
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        _ => left / right,
    }
}

/// `None` if the operator is no comparison.
fn compare(operator: Operator, order: Option<Ordering>) -> Option<bool> {
    Some(match operator {
        Operator::Less => order.is_some_and(Ordering::is_lt),
        Operator::LessOrEqual => order.is_some_and(Ordering::is_le),
        Operator::Greater => order.is_some_and(Ordering::is_gt),
        Operator::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        Operator::Equal => order.is_some_and(Ordering::is_eq),
        Operator::NotEqual => !order.is_some_and(Ordering::is_eq),
        _ => return None,
    })
}
