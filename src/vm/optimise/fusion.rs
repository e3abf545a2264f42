//! Joins two neighbours into one instruction, when only the second uses the first's result.

use crate::vm::analysis::Liveness;
use crate::vm::bytecode::{Instruction, Operator, Register};
use crate::vm::ir::{Constants, Function, Item};

pub(super) fn fuse(function: &mut Function, constants: &Constants) {
    let mut liveness = Liveness::at_end(function);
    let mut fused = Vec::with_capacity(function.items.len());
    while let Some(item) = function.items.pop() {
        if let (Some(first), Some(second)) = (function.items.last_mut(), item.instruction()) {
            let dies = |register: Register| {
                !register.is_shared()
                    && (second.output() == Some(register) || !liveness.is_live(register))
            };
            if absorb(first, second, dies, constants).is_some() {
                continue;
            }
        }
        liveness.step_back(&item);
        fused.push(item);
    }
    fused.reverse();
    function.items = fused;
}

/// Makes `first` do the work of `second` as well, if it can. It keeps its own site.
fn absorb(
    first: &mut Item,
    second: Instruction,
    dies: impl Fn(Register) -> bool,
    constants: &Constants,
) -> Option<()> {
    match (first, second) {
        (Item::Call(call), Instruction::Move { to, from })
            if dies(from) && !call.results.contains(&to) =>
        {
            *call.results.iter_mut().find(|result| **result == from)? = to;
        }
        (Item::Instruction(first, _), _) if first.target().is_none() => {
            let between = first.output().filter(|&register| dies(register))?;
            *first = retargeted(*first, between, second)
                .or_else(|| accumulation(*first, between, second))
                .or_else(|| remainder(*first, between, second, constants))?;
        }
        _ => return None,
    }
    Some(())
}

/// `t = ...; x = t`
fn retargeted(
    mut first: Instruction,
    between: Register,
    second: Instruction,
) -> Option<Instruction> {
    let Instruction::Move { to, from } = second else { return None };
    *first.output_mut()? = to;
    (from == between).then_some(first)
}

/// `t = a * b; x = c + t`, or `c - t`
fn accumulation(first: Instruction, between: Register, second: Instruction) -> Option<Instruction> {
    use Operator::{Add, AddReal, Multiply, MultiplyReal, Subtract, SubtractReal};

    let Instruction::Binary { operator: inner, left, right, .. } = first else { return None };
    let Instruction::Binary { operator, to, left: one, right: other } = second else { return None };
    let addend = match (one == between, other == between) {
        (false, true) => one,
        (true, false) if operator.commutes() => other,
        _ => return None,
    };
    matches!((inner, operator), (Multiply, Add | Subtract) | (MultiplyReal, AddReal | SubtractReal))
        .then_some(Instruction::Accumulate { operator, to, addend, left, right })
}

/// `t = a / b; x = a - t * b`, which is how a language without `%` says it.
fn remainder(
    first: Instruction,
    between: Register,
    second: Instruction,
    constants: &Constants,
) -> Option<Instruction> {
    let Instruction::Accumulate { operator: Operator::Subtract, to, addend, left, right } = second
    else {
        return None;
    };
    let factor = match (left == between, right == between) {
        (true, false) => right,
        (false, true) => left,
        _ => return None,
    };
    match first {
        _ if addend == between => None,
        Instruction::Binary { operator: Operator::Divide, left, right, .. } => ((left, right)
            == (addend, factor))
            .then_some(Instruction::Binary { operator: Operator::Remainder, to, left, right }),
        Instruction::Quotient { from, by, .. } => (from == addend
            && constants.value(factor) == Some(by.divisor.into()))
        .then_some(Instruction::Residue { to, from, by }),
        _ => None,
    }
}
