//! Expressions (4.2). Operands are evaluated left to right, before their operator.

use super::operators::{arithmetic, compare, convert, negate};
use super::{At, Evaluation, Interpreter, Value};
use crate::ast::{Expression, ExpressionKind as Kind, InputUnit, Logic, Type};
use crate::runtime::Trap;

impl<'run> Interpreter<'run, '_> {
    pub(super) fn evaluate(&mut self, expression: &'run Expression) -> Evaluation<Value> {
        let Expression { kind, type_, span } = expression;
        match kind {
            // 3.2.2.1
            Kind::Constant(constant) => Ok(constant.into()),
            // 3.2.2.2
            Kind::Load(place) if type_.is_plain() => {
                let location = self.locate(place)?;
                Ok(Value::Scalar(self.state.memory.read(location.address)))
            }
            Kind::Load(place) => {
                let location = self.locate(place)?;
                self.state.memory.load(location).at(*span)
            }
            Kind::Address(place) => Ok(Value::pointer_to(self.locate(place)?.address)),
            // 4.2.2
            Kind::Convert(conversion, operand) => Ok(convert(*conversion, self.evaluate(operand)?)),
            // 3.2.2.3, 4.2.1.arithmetic
            Kind::Negate(operand) => Ok(negate(type_, self.evaluate(operand)?)),
            Kind::Arithmetic(operator, left, right) => {
                arithmetic(*operator, type_, self.evaluate(left)?, self.evaluate(right)?).at(*span)
            }
            // 3.2.2.4
            Kind::Compare(operator, left, right) => {
                Ok(compare(*operator, &left.type_, self.evaluate(left)?, self.evaluate(right)?)
                    .into())
            }
            // 3.2.2.5
            Kind::Not(operand) => Ok((!self.evaluate(operand)?.truth()).into()),
            Kind::Logic(operator, left, right) => Ok(self.logic(*operator, left, right)?.into()),
            Kind::Concatenate(left, right) => {
                let (mut left, right) = (self.evaluate(left)?.text(), self.evaluate(right)?.text());
                self.heap.append(&mut left, &right).map(|()| left.into()).at(*span)
            }
            // 2.1.get
            Kind::Read(unit) => self.read(*unit, type_).at(*span),
            // 4.4
            Kind::Call(call) => self.call(call),
        }
    }

    /// 4.2.1.short-circuit: `&&` and `||` skip their right side if the left one decides.
    fn logic(
        &mut self,
        operator: Logic,
        left: &'run Expression,
        right: &'run Expression,
    ) -> Evaluation<bool> {
        let left = self.evaluate(left)?.truth();
        Ok(match operator {
            Logic::And => left && self.evaluate(right)?.truth(),
            Logic::Or => left || self.evaluate(right)?.truth(),
            Logic::EagerAnd => left & self.evaluate(right)?.truth(),
            Logic::EagerOr => left | self.evaluate(right)?.truth(),
        })
    }

    /// Decision input.
    fn read(&mut self, unit: InputUnit, type_: &Type) -> Result<Value, Trap> {
        match type_ {
            Type::Real => self.console.read_real(unit).map(Value::from),
            Type::Text => self.console.read_text(unit, &self.heap).map(Value::from),
            _ => self.console.read_int(unit, type_).map(Value::from),
        }
    }
}
