//! Expressions (4.2). Operands are evaluated left to right, before their operator.

use super::memory::{Cell, Value};
use super::{At, Interpreter, Outcome};
use crate::ast::{
    Arithmetic, Comparison, Constant, Conversion, Expression, ExpressionKind as Kind, Logic, Type,
};
use crate::runtime::{Text, Trap};

impl Interpreter<'_, '_> {
    pub(super) fn value(&mut self, expression: &Expression) -> Outcome<Value> {
        let span = expression.span;
        match (&expression.kind, &expression.type_) {
            (Kind::Call(call), _) => Ok(self.call(call)?.unwrap_or(Value::Scalar(Cell::default()))),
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
        Ok(self.int(condition)? != 0)
    }

    /// Most nodes are leaves, which are not worth a call of their own.
    #[inline(always)]
    pub(super) fn scalar(&mut self, expression: &Expression) -> Outcome<Cell> {
        match &expression.kind {
            Kind::Load(place) => self.address(place).map(|address| self.memory[address]),
            Kind::Constant(Constant::Int(value)) => Ok(Cell::from_int(*value)),
            _ => self.operation(expression),
        }
    }

    fn operation(&mut self, expression: &Expression) -> Outcome<Cell> {
        let is_real = matches!(expression.type_, Type::Real);
        let truth = |holds: bool| Cell::from_int(holds.into());
        Ok(match &expression.kind {
            Kind::Constant(Constant::Real(value)) => Cell::from_real(*value),
            Kind::Convert(conversion, operand) => convert(*conversion, self.int(operand)?),
            Kind::Negate(operand) if is_real => Cell::from_real(-self.real(operand)?),
            Kind::Negate(operand) => Cell::from_int(self.int(operand)?.wrapping_neg()),
            Kind::Not(operand) => truth(!self.holds(operand)?),
            Kind::Arithmetic(operator, left, right) => {
                let (left, right) = (self.scalar(left)?, self.scalar(right)?);
                match is_real {
                    true => {
                        real_arithmetic(*operator, left.real(), right.real()).map(Cell::from_real)
                    }
                    false => int_arithmetic(*operator, left.int(), right.int()).map(Cell::from_int),
                }
                .at(expression.span)?
            }
            Kind::Compare(operator, left, right) => truth(match left.type_ {
                Type::Int => compare(*operator, self.int(left)?, self.int(right)?),
                Type::Real => compare(*operator, self.real(left)?, self.real(right)?),
                _ => self.compare_texts(*operator, left, right)?,
            }),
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
            Kind::Call(call) => match self.call(call)? {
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
        Ok(compare(operator, self.text(left)?.as_str(), self.text(right)?.as_str()))
    }

    pub(super) fn text(&mut self, expression: &Expression) -> Outcome<Text> {
        match &expression.kind {
            Kind::Constant(Constant::Text(text)) => Ok(Text::literal(text)),
            Kind::Load(place) => self.address(place).map(|address| self.memory.text(address)),
            Kind::Concatenate(left, right) => {
                let (left, right) = (self.text(left)?, self.text(right)?);
                self.heap.join(&[left.as_str(), right.as_str()]).at(expression.span)
            }
            Kind::Read(unit) => self.console.read_text(*unit, &self.heap).at(expression.span),
            Kind::Call(call) => match self.call(call)? {
                Some(Value::Text(result)) => Ok(result),
                _ => unreachable!("a function gives a value of its type"),
            },
            _ => unreachable!("no other kind of expression gives a string"),
        }
    }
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

/// Decision int: 32 bits that wrap, and division toward zero.
#[inline(always)]
fn int_arithmetic(operator: Arithmetic, left: i32, right: i32) -> Result<i32, Trap> {
    match operator {
        Arithmetic::Add => Ok(left.wrapping_add(right)),
        Arithmetic::Subtract => Ok(left.wrapping_sub(right)),
        Arithmetic::Multiply => Ok(left.wrapping_mul(right)),
        Arithmetic::Power if right < 0 => Err(Trap::NegativeExponent(right)),
        Arithmetic::Power => Ok(left.wrapping_pow(right as u32)),
        _ if right == 0 => Err(Trap::DivisionByZero),
        Arithmetic::Divide | Arithmetic::CheckedDivide => Ok(left.wrapping_div(right)),
        Arithmetic::Remainder => Ok(left.wrapping_rem(right)),
    }
}

/// Decision real: IEEE 754.
#[inline(always)]
fn real_arithmetic(operator: Arithmetic, left: f64, right: f64) -> Result<f64, Trap> {
    match operator {
        Arithmetic::Add => Ok(left + right),
        Arithmetic::Subtract => Ok(left - right),
        Arithmetic::Multiply => Ok(left * right),
        Arithmetic::CheckedDivide if right == 0.0 => Err(Trap::DivisionByZero),
        Arithmetic::Divide | Arithmetic::CheckedDivide => Ok(left / right),
        Arithmetic::Power => Ok(left.powf(right)),
        Arithmetic::Remainder => unreachable!("only integers have a remainder"),
    }
}

#[inline(always)]
fn compare<Operand: PartialOrd>(operator: Comparison, left: Operand, right: Operand) -> bool {
    match operator {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
