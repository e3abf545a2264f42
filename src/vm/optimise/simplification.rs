//! Rewrites one instruction as a cheaper one, given what is known of its operands.

use super::facts::Facts;
use crate::vm::bytecode::{
    Address, Cell, Element, Instruction, Operator, Reciprocal, Register, Test,
};
use crate::vm::ir::Constants;

/// `None` if the instruction does nothing.
pub(super) fn simplify(
    mut instruction: Instruction,
    facts: &Facts,
    constants: &mut Constants,
) -> Option<Instruction> {
    if let Some((to, value)) = instruction.output().zip(fold(instruction, constants)) {
        return Some(Instruction::Move { to, from: constants.register(value) });
    }
    if let Some(element) = instruction.element_mut() {
        fold_offset(element, facts, constants);
    }
    match &mut instruction {
        &mut Instruction::Binary { operator, to, left, right } => {
            return Some(arithmetic(operator, to, left, right, constants));
        }
        Instruction::Branch { test, left, right, target } => {
            (*test, *left, *right) = underlying_test(*test, *left, *right, facts);
            if matches!(test, Test::Equal | Test::NotEqual) && constants.value(*left).is_some() {
                std::mem::swap(left, right);
            }
            if let Some((left, right)) = constants.value(*left).zip(constants.value(*right)) {
                return test.holds(left, right).then_some(Instruction::Jump { target: *target });
            }
        }
        Instruction::Compare { test, left, right, .. } => {
            (*test, *left, *right) = underlying_test(*test, *left, *right, facts);
        }
        Instruction::Load { address, .. }
        | Instruction::Store { address, .. }
        | Instruction::View { address, .. } => fold_base(address, facts, constants),
        _ => {}
    }
    Some(instruction)
}

/// The result, if the operands are constants and the instruction does not fail.
fn fold(instruction: Instruction, constants: &Constants) -> Option<Cell> {
    let value = |register| constants.value(register);
    match instruction {
        Instruction::Binary { operator, left, right, .. } => {
            operator.apply(value(left)?, value(right)?)
        }
        Instruction::Quotient { from, by, .. } => Some(by.quotient(value(from)?.int()).into()),
        Instruction::Compare { test, left, right, .. } => {
            Some(test.holds(value(left)?, value(right)?).into())
        }
        Instruction::ToChar { from, .. } => Some(value(from)?.to_char()),
        Instruction::ToReal { from, .. } => Some(value(from)?.to_real()),
        Instruction::View { address, length, .. } => {
            Some(Cell::pair(value(address.base)?.low().checked_add(address.offset)?, length))
        }
        _ => None,
    }
}

/// Puts a constant on the right, and then looks for a cheaper way to use it.
fn arithmetic(
    operator: Operator,
    to: Register,
    left: Register,
    right: Register,
    constants: &mut Constants,
) -> Instruction {
    let swaps = operator.commutes() && constants.value(left).is_some();
    let (left, right) = if swaps { (right, left) } else { (left, right) };
    let plain = Instruction::Binary { operator, to, left, right };
    let Some(constant) = constants.value(right) else { return plain };
    let mut with = |operator, value: Cell| Instruction::Binary {
        operator,
        to,
        left,
        right: constants.register(value),
    };
    match (operator, constant.int(), Reciprocal::of(constant.int())) {
        (Operator::Add | Operator::Subtract, 0, _)
        | (Operator::Multiply | Operator::Divide, 1, _) => Instruction::Move { to, from: left },
        (Operator::Subtract, amount, _) => with(Operator::Add, amount.wrapping_neg().into()),
        (Operator::Power, 2, _) => {
            Instruction::Binary { operator: Operator::Multiply, to, left, right: left }
        }
        (Operator::PowerReal, ..) if constant.real() == 2.0 => {
            Instruction::Binary { operator: Operator::MultiplyReal, to, left, right: left }
        }
        (Operator::Divide, _, Some(by)) => Instruction::Quotient { to, from: left, by },
        (Operator::Remainder, _, Some(by)) => Instruction::Residue { to, from: left, by },
        (Operator::DivideReal | Operator::CheckedDivideReal, ..)
            if has_exact_reciprocal(constant.real()) =>
        {
            with(Operator::MultiplyReal, constant.real().recip().into())
        }
        (Operator::CheckedDivideReal, ..) if constant.real() != 0.0 => {
            with(Operator::DivideReal, constant)
        }
        _ => plain,
    }
}

/// Powers of two do, unless they are extreme.
fn has_exact_reciprocal(value: f64) -> bool {
    value.is_normal()
        && value.recip().is_normal()
        && value.to_bits().trailing_zeros() >= f64::MANTISSA_DIGITS - 1
}

/// `t = i + 1; v[t]` needs no `t`.
fn fold_offset(element: &mut Element, facts: &Facts, constants: &Constants) {
    while let Some(Instruction::Binary { operator: Operator::Add, left, right, .. }) =
        facts.definition(element.index)
        && let Some(amount) = constants.value(right)
    {
        (element.index, element.offset) = (left, element.offset.wrapping_add(amount.int()));
    }
}

/// A pointer that was just made from an address is that address.
fn fold_base(address: &mut Address, facts: &Facts, constants: &Constants) {
    if let Some(base) = constants.value(address.base) {
        *address = Address::absolute(base.low()).plus(address.offset);
    } else if let Some(Instruction::View { address: base, .. }) = facts.definition(address.base) {
        *address = base.plus(address.offset);
    }
}

/// `t = a < b; t != 0` is `a < b`.
fn underlying_test(
    test: Test,
    left: Register,
    right: Register,
    facts: &Facts,
) -> (Test, Register, Register) {
    match (test, facts.definition(left)) {
        (
            Test::Equal | Test::NotEqual,
            Some(Instruction::Compare { test: inner, left, right: other, .. }),
        ) if right == Register::ZERO => {
            if test == Test::Equal {
                inner.negated(left, other)
            } else {
                (inner, left, other)
            }
        }
        _ => (test, left, right),
    }
}
