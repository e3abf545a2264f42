//! Loop-carried dependences: whether an instruction must wait for its own previous result.

use rustc_hash::FxHashSet;

use crate::vm::bytecode::{Bank, Instruction, Register};
use crate::vm::ir::Item;

/// Whether the result of `body[index]` may flow into its own operands in a later iteration. The
/// answer only chooses between ways of computing one thing, so it may be wrong.
pub(in crate::vm) fn is_loop_carried(body: &[Item], index: usize) -> bool {
    let Some(own) = body[index].instruction() else { return true };
    let mut reached: FxHashSet<Register> = own.output().into_iter().collect();
    // The views that a reached value has been stored through. `None` may be any.
    let mut stored = FxHashSet::default();
    for item in body.iter().cycle().skip(index + 1).take(2 * body.len()) {
        let Some(instruction) = item.instruction() else {
            if item.call().is_some() {
                return true;
            }
            continue;
        };
        let view = instruction.element().map(|element| element.view);
        let view = view.filter(|view| view.bank() == Bank::Constant);
        let mut is_reached = instruction.operands().any(|operand| reached.contains(&operand));
        match instruction {
            _ if instruction == own && is_reached => return true,
            Instruction::Set { .. } | Instruction::Store { .. } if is_reached => {
                _ = stored.insert(view)
            }
            Instruction::Get { .. } | Instruction::Load { .. } => {
                is_reached |= stored.iter().any(|&other| other.zip(view).is_none() || other == view)
            }
            _ => {}
        }
        reached.extend(instruction.output().filter(|_| is_reached));
    }
    false
}
