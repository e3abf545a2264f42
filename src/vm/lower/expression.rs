//! Expressions that give a scalar, an array or a record.

use super::Lowering;
use crate::ast::{Arithmetic, Conversion, Expression, ExpressionKind, Node, Type};
use crate::vm::bytecode::{
    Address, CELL_BYTES, Instruction, Operator, Register, Scalar, TextInstruction, fits_a_register,
};

impl Lowering<'_> {
    /// Gives the register with the value, which may be a variable's own.
    pub(super) fn value(&mut self, expression: &Expression) -> Register {
        self.value_in(expression, None)
    }

    /// As [`Self::value`], but uses `wanted` for the last operation, if there is one.
    pub(super) fn value_in(
        &mut self,
        expression: &Expression,
        wanted: Option<Register>,
    ) -> Register {
        self.scoped(|this| this.compute(expression, wanted))
    }

    fn compute(&mut self, expression: &Expression, wanted: Option<Register>) -> Register {
        match &expression.kind {
            ExpressionKind::Constant(constant) => {
                let cell = self.cell_of(constant);
                self.constant(cell)
            }
            ExpressionKind::Load(place) if expression.type_ == Type::Text => {
                self.retained_text(place)
            }
            ExpressionKind::Load(place) => {
                let location = self.locate(place);
                self.load(location, wanted)
            }
            ExpressionKind::Address(place) => {
                let address = self.address_of(place);
                self.pointer_to(address)
            }
            ExpressionKind::Convert(Conversion::Widen, operand) => self.value_in(operand, wanted),
            ExpressionKind::Convert(Conversion::ToChar, operand) => {
                let from = self.value(operand);
                self.produce(wanted, |to| Instruction::ToChar { to, from })
            }
            ExpressionKind::Convert(Conversion::ToReal, operand) => {
                let from = self.value(operand);
                self.produce(wanted, |to| Instruction::ToReal { to, from })
            }
            ExpressionKind::Negate(operand) => {
                let (operator, left) = match expression.type_ {
                    Type::Real => (Operator::MultiplyReal, self.constant(-1.0)),
                    _ => (Operator::Subtract, Register::ZERO),
                };
                let right = self.value(operand);
                self.produce(wanted, |to| Instruction::Binary { operator, to, left, right })
            }
            ExpressionKind::Arithmetic(arithmetic, left, right) => {
                let operator = operator(*arithmetic, &expression.type_);
                let (left, right) = self.operands(left, right);
                let to = self.destination(wanted);
                let site = match operator.can_fail() {
                    true => self.new_site(expression.span, None),
                    false => self.site,
                };
                self.emit_from(Instruction::Binary { operator, to, left, right }, site);
                to
            }
            ExpressionKind::Convert(Conversion::ToBool, _)
            | ExpressionKind::Not(_)
            | ExpressionKind::Compare(..)
            | ExpressionKind::Logic(..) => self.truth_value(expression, wanted),
            &ExpressionKind::Read(unit) if expression.type_ == Type::Text => {
                let to = self.destination(wanted);
                self.emit_at(
                    Instruction::Text(TextInstruction::Read { unit, to }),
                    expression.span,
                );
                to
            }
            ExpressionKind::Read(unit) => {
                let (to, scalar) = (self.destination(wanted), scalar(&expression.type_));
                self.emit_at(Instruction::Read { unit: *unit, scalar, to }, expression.span);
                to
            }
            ExpressionKind::Call(call) => {
                let to = self.function.new_temporary();
                self.call(call, Some(to));
                to
            }
            ExpressionKind::Concatenate(left, right) => {
                self.concatenate(left, right, expression.span)
            }
        }
    }

    pub(super) fn produce(
        &mut self,
        wanted: Option<Register>,
        instruction: impl FnOnce(Register) -> Instruction,
    ) -> Register {
        let to = self.destination(wanted);
        self.emit(instruction(to));
        to
    }

    /// Evaluates left to right, even if `right` changes what `left` read.
    pub(super) fn operands(
        &mut self,
        left: &Expression,
        right: &Expression,
    ) -> (Register, Register) {
        let left = self.value(left);
        let left = if self.calls_in(right) { self.hold(left) } else { left };
        (left, self.value(right))
    }

    /// Evaluates an expression of any type for its effects alone.
    pub(super) fn discard(&mut self, expression: &Expression) {
        match (&expression.kind, &expression.type_) {
            (ExpressionKind::Call(call), Type::Void) => self.call(call, None),
            (_, Type::Text) => self.using_text(expression, |_, _| {}),
            (_, type_) if fits_a_register(type_) => _ = self.value(expression),
            _ => _ = self.aggregate(expression),
        }
    }

    /// Gives the address of an array or record, to be copied before anything else runs.
    pub(super) fn aggregate(&mut self, expression: &Expression) -> Address {
        match &expression.kind {
            ExpressionKind::Load(place) => self.address_of(place),
            _ => self.own_aggregate(expression),
        }
    }

    /// Evaluates an array or record into frame space of its own.
    pub(super) fn own_aggregate(&mut self, expression: &Expression) -> Address {
        let address = self.reserve(self.size_of(&expression.type_));
        self.scoped(|this| match &expression.kind {
            ExpressionKind::Call(call) => {
                let pointer = this.pointer_to(address);
                this.call(call, Some(pointer));
            }
            ExpressionKind::Load(place) => {
                let source = this.address_of(place);
                this.copy_aggregate(address, source, &expression.type_);
            }
            _ => unreachable!("only a call or a place gives an array or record"),
        });
        address
    }

    pub(super) fn copy_aggregate(&mut self, destination: Address, source: Address, type_: &Type) {
        let bytes = self.size_of(type_);
        if self.goes_in_bulk(bytes) {
            return self.emit(Instruction::Copy { destination, source, bytes });
        }
        for offset in (0..bytes).step_by(CELL_BYTES as usize) {
            let address = source.plus(offset);
            let from = self.produce(None, |to| Instruction::Load { to, address });
            self.emit(Instruction::Store { address: destination.plus(offset), from });
        }
    }

    pub(super) fn calls_in(&self, expression: &Expression) -> bool {
        self.calls_within(Node::Expression(expression))
    }

    pub(super) fn calls_within(&self, node: Node) -> bool {
        self.plan.has_functions() && contains(node, |kind| matches!(kind, ExpressionKind::Call(_)))
    }
}

/// Whether evaluating `expression` can do anything but give a value or fail.
pub(super) fn has_effects(expression: &Expression) -> bool {
    contains(Node::Expression(expression), |kind| {
        matches!(kind, ExpressionKind::Call(_) | ExpressionKind::Read(_))
    })
}

fn contains(node: Node, wanted: fn(&ExpressionKind) -> bool) -> bool {
    let mut found = matches!(node, Node::Expression(expression) if wanted(&expression.kind));
    node.for_each_child(&mut |child| found = found || contains(child, wanted));
    found
}

/// Whether a scalar expression is sure to give a value, and to do nothing else.
pub(super) fn cannot_fail(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Constant(_) => true,
        ExpressionKind::Load(place) => place.steps.is_empty(),
        ExpressionKind::Convert(_, operand)
        | ExpressionKind::Negate(operand)
        | ExpressionKind::Not(operand) => cannot_fail(operand),
        ExpressionKind::Compare(_, left, right) | ExpressionKind::Logic(_, left, right) => {
            cannot_fail(left) && cannot_fail(right)
        }
        ExpressionKind::Arithmetic(arithmetic, left, right) => {
            !operator(*arithmetic, &expression.type_).can_fail()
                && cannot_fail(left)
                && cannot_fail(right)
        }
        _ => false,
    }
}

fn operator(arithmetic: Arithmetic, type_: &Type) -> Operator {
    let (on_ints, on_reals) = match arithmetic {
        Arithmetic::Add => (Operator::Add, Operator::AddReal),
        Arithmetic::Subtract => (Operator::Subtract, Operator::SubtractReal),
        Arithmetic::Multiply => (Operator::Multiply, Operator::MultiplyReal),
        Arithmetic::Divide => (Operator::Divide, Operator::DivideReal),
        Arithmetic::CheckedDivide => return Operator::CheckedDivideReal,
        Arithmetic::Remainder => return Operator::Remainder,
        Arithmetic::Power => (Operator::Power, Operator::PowerReal),
    };
    if *type_ == Type::Real { on_reals } else { on_ints }
}

fn scalar(type_: &Type) -> Scalar {
    match type_ {
        Type::Real => Scalar::Real,
        Type::Char => Scalar::Char,
        Type::Bool => Scalar::Bool,
        _ => Scalar::Int,
    }
}
