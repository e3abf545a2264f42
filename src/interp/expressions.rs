//! Expressions (4.2). Operands are evaluated left to right, before their operator.

use std::cmp::Ordering;

use super::memory::{Cell, Value};
use super::{At, Interpreter, Outcome, fault};
use crate::ast::{
    Arithmetic, Comparison, Constant, Conversion, Expression, ExpressionKind as Kind, Logic, Type,
};
use crate::runtime::{Text, Trap};

impl Interpreter<'_, '_> {
    pub(super) fn value(&mut self, expression: &Expression) -> Outcome<Value> {
        let span = expression.span;
        match (&expression.kind, &expression.type_) {
            (Kind::Call(call), _) => {
                Ok(self.result_of(call)?.unwrap_or(Value::Scalar(Cell::default())))
            }
            (_, Type::Text) => self.text(expression).map(Value::Text),
            (Kind::Load(place), type_) if type_.is_aggregate() => {
                let address = self.address(place)?;
                self.memory.copy_of(address, type_.cells() as usize).map(Value::Aggregate).at(span)
            }
            _ => self.scalar(expression).map(Value::Scalar),
        }
    }

    /// An `Int`, a `Char` or a `Bool`.
    #[inline(always)]
    pub(super) fn int(&mut self, expression: &Expression) -> Outcome<i32> {
        self.scalar(expression).map(Cell::int)
    }

    #[inline(always)]
    pub(super) fn real(&mut self, expression: &Expression) -> Outcome<f64> {
        self.scalar(expression).map(Cell::real)
    }

    #[inline(always)]
    pub(super) fn holds(&mut self, condition: &Expression) -> Outcome<bool> {
        let value = match &condition.kind {
            Kind::Compare(operator, left, right) => self.comparison(*operator, left, right),
            _ => self.operation(condition),
        }?;
        Ok(value.int() != 0)
    }

    /// The commonest nodes are told apart here, in the caller, which saves most of the calls.
    #[inline(always)]
    pub(super) fn scalar(&mut self, expression: &Expression) -> Outcome<Cell> {
        if let Kind::Load(place) = &expression.kind {
            self.address(place).map(|address| self.memory[address])
        } else if let Kind::Constant(Constant::Int(value)) = expression.kind {
            Ok(Cell::from_int(value))
        } else if let Kind::Arithmetic(operator, left, right) = &expression.kind {
            self.arithmetic(*operator, left, right, expression)
        } else {
            self.operation(expression)
        }
    }

    /// 4.2.1.arithmetic
    fn arithmetic(
        &mut self,
        operator: Arithmetic,
        left: &Expression,
        right: &Expression,
        whole: &Expression,
    ) -> Outcome<Cell> {
        let (left, right) = (self.scalar(left)?, self.scalar(right)?);
        match whole.type_ {
            Type::Real => {
                real_arithmetic(operator, left.real(), right.real(), whole).map(Cell::from_real)
            }
            _ => int_arithmetic(operator, left.int(), right.int(), whole).map(Cell::from_int),
        }
    }

    /// 3.2.2.4
    fn comparison(
        &mut self,
        operator: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> Outcome<Cell> {
        Ok(truth(match left.type_ {
            Type::Int => compare(operator, self.int(left)?, self.int(right)?),
            Type::Real => compare(operator, self.real(left)?, self.real(right)?),
            _ => self.compare_texts(operator, left, right)?,
        }))
    }

    fn operation(&mut self, expression: &Expression) -> Outcome<Cell> {
        Ok(match &expression.kind {
            Kind::Load(_) | Kind::Constant(Constant::Int(_)) | Kind::Arithmetic(..) => {
                self.scalar(expression)?
            }
            Kind::Constant(Constant::Real(value)) => Cell::from_real(*value),
            Kind::Convert(conversion, operand) => convert(*conversion, self.int(operand)?),
            Kind::Negate(operand) => match (self.scalar(operand)?, &expression.type_) {
                (operand, Type::Real) => Cell::from_real(-operand.real()),
                (operand, _) => Cell::from_int(operand.int().wrapping_neg()),
            },
            Kind::Not(operand) => truth(!self.holds(operand)?),
            Kind::Compare(operator, left, right) => self.comparison(*operator, left, right)?,
            Kind::Logic(operator, left, right) => truth(match (operator, self.holds(left)?) {
                // 4.2.1.short-circuit
                (Logic::And, false) => false,
                (Logic::Or, true) => true,
                (Logic::And | Logic::EagerAnd, left) => left & self.holds(right)?,
                (Logic::Or | Logic::EagerOr, left) => left | self.holds(right)?,
            }),
            _ => self.effect(expression)?,
        })
    }

    /// Apart from [`Self::operation`], to keep that one's frame small.
    #[inline(never)]
    fn effect(&mut self, expression: &Expression) -> Outcome<Cell> {
        match &expression.kind {
            Kind::Address(place) => self.address(place).map(Cell::from_pointer),
            Kind::Read(unit) => match &expression.type_ {
                Type::Real => self.console.read_real(*unit).map(Cell::from_real),
                type_ => self.console.read_int(*unit, type_).map(Cell::from_int),
            }
            .at(expression.span),
            Kind::Call(call) => match self.result_of(call)? {
                Some(Value::Scalar(result)) => Ok(result),
                _ => unreachable!("a function gives a value of its type"),
            },
            _ => unreachable!("no other kind of expression gives a scalar"),
        }
    }

    #[inline(never)]
    fn compare_texts(
        &mut self,
        operator: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> Outcome<bool> {
        Ok(compare(operator, &*self.text(left)?.content(), &*self.text(right)?.content()))
    }

    pub(super) fn text(&mut self, expression: &Expression) -> Outcome<Text> {
        match &expression.kind {
            Kind::Constant(Constant::Text(text)) => Ok(Text::literal(text)),
            Kind::Load(place) => self.address(place).map(|address| self.memory.text(address)),
            Kind::Concatenate(left, right) => {
                let (left, right) = (self.text(left)?, self.text(right)?);
                self.heap.concatenate(&left, &right).at(expression.span)
            }
            Kind::Read(unit) => self.console.read_text(*unit, &self.heap).at(expression.span),
            Kind::Call(call) => match self.result_of(call)? {
                Some(Value::Text(result)) => Ok(result),
                _ => unreachable!("a function gives a value of its type"),
            },
            _ => unreachable!("no other kind of expression gives a string"),
        }
    }
}

fn truth(holds: bool) -> Cell {
    Cell::from_int(holds.into())
}

fn convert(conversion: Conversion, value: i32) -> Cell {
    match conversion {
        // 4.2.2: a char is kept with its sign extended.
        Conversion::Widen => Cell::from_int(value),
        // 4.1.1.signed-char
        Conversion::ToChar => Cell::from_int((value as i8).into()),
        // 3.2.c
        Conversion::ToBool => Cell::from_int((value != 0).into()),
        Conversion::ToReal => Cell::from_real(value.into()),
    }
}

/// Decision int: 32 bits that wrap.
#[inline(always)]
fn int_arithmetic(operator: Arithmetic, left: i32, right: i32, whole: &Expression) -> Outcome<i32> {
    match operator {
        Arithmetic::Add => Ok(left.wrapping_add(right)),
        Arithmetic::Subtract => Ok(left.wrapping_sub(right)),
        Arithmetic::Multiply => Ok(left.wrapping_mul(right)),
        _ => int_arithmetic_that_may_fail(operator, left, right, whole),
    }
}

/// Decision int: division goes toward zero.
#[inline(never)]
fn int_arithmetic_that_may_fail(
    operator: Arithmetic,
    left: i32,
    right: i32,
    whole: &Expression,
) -> Outcome<i32> {
    match operator {
        Arithmetic::Power if right < 0 => Err(fault(Trap::NegativeExponent(right), whole.span)),
        Arithmetic::Power => Ok(left.wrapping_pow(right as u32)),
        _ if right == 0 => Err(fault(Trap::DivisionByZero, whole.span)),
        Arithmetic::Remainder => Ok(left.wrapping_rem(right)),
        _ => Ok(left.wrapping_div(right)),
    }
}

/// Decision real: IEEE 754.
#[inline(always)]
fn real_arithmetic(
    operator: Arithmetic,
    left: f64,
    right: f64,
    whole: &Expression,
) -> Outcome<f64> {
    match operator {
        Arithmetic::Add => Ok(left + right),
        Arithmetic::Subtract => Ok(left - right),
        Arithmetic::Multiply => Ok(left * right),
        _ => real_division_or_power(operator, left, right, whole),
    }
}

#[inline(never)]
fn real_division_or_power(
    operator: Arithmetic,
    left: f64,
    right: f64,
    whole: &Expression,
) -> Outcome<f64> {
    match operator {
        Arithmetic::Power => Ok(left.powf(right)),
        Arithmetic::CheckedDivide if right == 0.0 => Err(fault(Trap::DivisionByZero, whole.span)),
        _ => Ok(left / right),
    }
}

#[inline(always)]
fn compare<Operand: PartialOrd>(operator: Comparison, left: Operand, right: Operand) -> bool {
    use Comparison::*;
    match left.partial_cmp(&right) {
        Some(Ordering::Less) => matches!(operator, Less | LessOrEqual | NotEqual),
        Some(Ordering::Equal) => matches!(operator, Equal | LessOrEqual | GreaterOrEqual),
        Some(Ordering::Greater) => matches!(operator, Greater | GreaterOrEqual | NotEqual),
        // Decision real: nan is neither less than, equal to nor greater than anything.
        None => operator == NotEqual,
    }
}
