//! Bools, as jumps where possible and as values where not.

use super::Lowering;
use super::expression::cannot_fail;
use crate::ast::{Comparison, Conversion, Expression, ExpressionKind, Logic, Type};
use crate::vm::bytecode::{Instruction, Label, Operator, Register, Test};

impl Lowering<'_> {
    /// Goes to `target` if `condition` is `wanted`, and otherwise falls through.
    pub(super) fn branch(&mut self, condition: &Expression, wanted: bool, target: Label) {
        match &condition.kind {
            ExpressionKind::Not(operand) => self.branch(operand, !wanted, target),
            // An eager operator may skip its right side too, if nothing could tell.
            ExpressionKind::Logic(logic, left, right)
                if matches!(logic, Logic::And | Logic::Or) || cannot_fail(right) =>
            {
                let decisive = matches!(logic, Logic::Or | Logic::EagerOr);
                if wanted == decisive {
                    self.branch(left, wanted, target);
                    self.branch(right, wanted, target);
                } else {
                    let past = self.function.new_label();
                    self.branch(left, decisive, past);
                    self.branch(right, wanted, target);
                    self.define(past);
                }
            }
            _ => {
                let (test, left, right) = self.scoped(|this| this.test(condition, wanted));
                self.emit(Instruction::Branch { test, left, right, target });
            }
        }
    }

    pub(super) fn truth_value(
        &mut self,
        condition: &Expression,
        wanted: Option<Register>,
    ) -> Register {
        if !matches!(condition.kind, ExpressionKind::Logic(Logic::And | Logic::Or, ..)) {
            let (test, left, right) = self.test(condition, true);
            return self.produce(wanted, |to| Instruction::Compare { test, to, left, right });
        }
        let (otherwise, end) = (self.function.new_label(), self.function.new_label());
        let (to, one) = (self.destination(wanted), self.constant(true));
        self.branch(condition, false, otherwise);
        self.copy(to, one);
        self.jump(end);
        self.define(otherwise);
        self.copy(to, Register::ZERO);
        self.define(end);
        to
    }

    /// Gives a test that holds if `condition` is `wanted`.
    fn test(&mut self, condition: &Expression, wanted: bool) -> (Test, Register, Register) {
        let is_true = |value| (Test::NotEqual, value, Register::ZERO);
        let (test, left, right) = match &condition.kind {
            ExpressionKind::Not(operand) => return self.test(operand, !wanted),
            ExpressionKind::Convert(Conversion::ToBool, operand) => is_true(self.value(operand)),
            ExpressionKind::Compare(comparison, left, right) if left.type_ == Type::Text => {
                let equal = self.equal_texts(left, right);
                compare(*comparison, &Type::Int, equal, self.constant(true))
            }
            ExpressionKind::Compare(comparison, left, right) => {
                let (first, second) = self.operands(left, right);
                compare(*comparison, &left.type_, first, second)
            }
            ExpressionKind::Logic(logic @ (Logic::EagerAnd | Logic::EagerOr), left, right) => {
                let operator =
                    if *logic == Logic::EagerAnd { Operator::Multiply } else { Operator::Add };
                let (left, right) = self.operands(left, right);
                is_true(self.produce(None, |to| Instruction::Binary { operator, to, left, right }))
            }
            _ => is_true(self.value(condition)),
        };
        if wanted { (test, left, right) } else { test.negated(left, right) }
    }
}

fn compare(
    comparison: Comparison,
    type_: &Type,
    left: Register,
    right: Register,
) -> (Test, Register, Register) {
    let pick = |on_ints, on_reals| if *type_ == Type::Real { on_reals } else { on_ints };
    match comparison {
        Comparison::Equal => (pick(Test::Equal, Test::EqualReal), left, right),
        Comparison::NotEqual => (pick(Test::NotEqual, Test::NotEqualReal), left, right),
        Comparison::Less => (pick(Test::Less, Test::LessReal), left, right),
        Comparison::LessOrEqual => (pick(Test::LessOrEqual, Test::LessOrEqualReal), left, right),
        Comparison::Greater => compare(Comparison::Less, type_, right, left),
        Comparison::GreaterOrEqual => compare(Comparison::LessOrEqual, type_, right, left),
    }
}
