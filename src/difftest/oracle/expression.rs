//! Evaluates expressions, and notes each result that another implementation may not share.

use std::cmp::Ordering;

use super::{Evaluation, Oracle};
use crate::difftest::tree::*;
use crate::runtime::real_power;

impl Oracle<'_> {
    pub(super) fn holds(&mut self, condition: &Expression) -> Evaluation<bool> {
        Ok(self.value(condition)?.int() != 0)
    }

    /// All the scalars of a statement's one value, which may be an array or a struct.
    pub(super) fn cells(&mut self, expression: &Expression) -> Evaluation<Vec<Value>> {
        let cells = match expression {
            Expression::Call(call) => self.call(call.procedure, &call.arguments)?,
            Expression::Load(place) => {
                let start = self.address(place)?;
                let end =
                    self.memory.cells.len().min(start + self.tree.cells(place.shape(self.tree)));
                (start..end).map(|address| self.load(address)).collect()
            }
            _ => return Ok(vec![self.value(expression)?]),
        };
        if let [only] = &cells[..] {
            self.record(expression, only);
        }
        Ok(cells)
    }

    pub(super) fn value(&mut self, expression: &Expression) -> Evaluation<Value> {
        let value = match expression {
            Expression::Literal(value) => value.clone(),
            Expression::Load(place) => {
                let address = self.address(place)?;
                self.load(address)
            }
            Expression::Call(call) => self.call_within_expression(call)?,
            Expression::Unary(Unary::Not, operand) => Value::Bool(!self.holds(operand)?),
            Expression::Unary(sign, operand) => match (sign, self.value(operand)?) {
                (Unary::Minus, Value::Real(value)) => Value::Real(-value),
                (Unary::Minus, value) => Value::Int(value.int().wrapping_neg()),
                (_, real @ Value::Real(_)) => real,
                (_, value) => Value::Int(value.int()),
            },
            Expression::Binary(operator @ (Operator::And | Operator::Or), sides) => {
                let left = self.holds(&sides[0])?;
                let is_settled = left == (*operator == Operator::Or);
                let right = if is_settled && self.tree.profile.short_circuits {
                    self.raise_if(
                        self.may_fail_or_have_effect(&sides[1]),
                        Question::SkippedOperand,
                    );
                    left
                } else {
                    self.holds(&sides[1])?
                };
                Value::Bool(if is_settled { left } else { right })
            }
            Expression::Binary(operator, sides) => {
                let (left, right) = (self.value(&sides[0])?, self.value(&sides[1])?);
                self.operate(*operator, left, right)?
            }
        };
        self.record(expression, &value);
        Ok(self.note(value))
    }

    /// Any operator that always evaluates both sides.
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Evaluation<Value> {
        let order = match left {
            Value::Text(_) => Some(left.text().cmp(right.text())),
            _ => left.real().partial_cmp(&right.real()),
        };
        let has_real = left.type_() == Type::Real || right.type_() == Type::Real;
        let value = match (compare(operator, order), operator) {
            (Some(holds), _) => Value::Bool(holds),
            _ if left.text().len() + right.text().len() > self.limits.text_bytes => {
                return Err(self.give_up());
            }
            (_, Operator::Concatenate) => Value::Text([left.text(), right.text()].concat().into()),
            (_, Operator::Ratio) if right.real() == 0.0 => {
                return Err(self.error(Question::DivisionByZero));
            }
            _ if has_real || operator == Operator::Ratio => {
                Value::Real(on_reals(operator, left.real(), right.real()))
            }
            _ => Value::Int(self.on_ints(operator, left.int(), right.int())?),
        };
        Ok(self.note(value))
    }

    /// No specification gives all the widths. Every C holds an int of 16 bits and a float.
    pub(super) fn note(&mut self, value: Value) -> Value {
        match value {
            Value::Int(value) => {
                self.raise_if(value.unsigned_abs() > i16::MAX as u32, Question::WideInt);
                self.raise_if(value < 0, Question::NegativeInt);
            }
            Value::Real(value) => self.raise_if(!is_plain_real(value), Question::InexactReal),
            _ => {}
        }
        value
    }

    fn record(&mut self, expression: &Expression, value: &Value) {
        if !self.options.records_values {
            return;
        }
        let entry = self.prediction.values.entry(std::ptr::from_ref(expression).addr());
        entry.or_insert_with(|| [value.clone(), value.clone()])[1] = value.clone();
    }

    /// Whether evaluating it might fail, or have an effect.
    fn may_fail_or_have_effect(&self, expression: &Expression) -> bool {
        expression.all().into_iter().any(|part| match part {
            Expression::Literal(_) | Expression::Unary(..) => false,
            Expression::Load(place) => {
                part.operands().iter().any(|index| !matches!(index, Expression::Literal(_)))
                    || self.tree[place.variable].binding == Binding::Pointer
            }
            Expression::Binary(operator, _) => {
                matches!(operator, Operator::Divide | Operator::Power)
            }
            Expression::Call(_) => true,
        })
    }

    fn on_ints(&mut self, operator: Operator, left: i32, right: i32) -> Evaluation<i32> {
        Ok(match operator {
            Operator::Add => left.wrapping_add(right),
            Operator::Subtract => left.wrapping_sub(right),
            Operator::Multiply => left.wrapping_mul(right),
            Operator::Power if right < 0 => return Err(self.error(Question::Uses(operator))),
            Operator::Power => left.wrapping_pow(right as u32),
            _ if right == 0 => return Err(self.error(Question::DivisionByZero)),
            Operator::Remainder => left.wrapping_rem(right),
            _ => {
                let is_inexact = left.wrapping_rem(right) != 0;
                self.raise_if((left < 0 || right < 0) && is_inexact, Question::Truncation);
                left.wrapping_div(right)
            }
        })
    }
}

/// Exact in a float, and in the six decimals that `%f` would write it with into stack code.
fn is_plain_real(value: f64) -> bool {
    value.abs() <= i16::MAX.into() && (value * 64.0).fract() == 0.0
}

fn on_reals(operator: Operator, left: f64, right: f64) -> f64 {
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Power => real_power(left, right),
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
