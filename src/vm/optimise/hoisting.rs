//! Loop-invariant code motion: moves what cannot fail and does not change to just before its loop.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::vm::analysis::loops;
use crate::vm::bytecode::{Bank, Instruction, Register};
use crate::vm::ir::{Function, Item};

/// Says whether anything moved.
pub(super) fn hoist(function: &mut Function) -> bool {
    let mut writes: FxHashMap<Register, u32> =
        (0..function.parameters).map(|index| (Register::new(Bank::Local, index), 1)).collect();
    for item in &function.items {
        item.for_each_output(|register| *writes.entry(register).or_default() += 1);
    }
    // Every variable is given a value before use, so its only write comes before every read.
    let has_one_write = |register: Register| !register.is_shared() && writes[&register] == 1;

    let mut moved = false;
    for range in loops::inner_first(function) {
        let body = &mut function.items[range];
        // A hoisted value would have to be saved around a recursive call.
        if !body.iter().any(Item::reenters) {
            moved |= hoist_from(body, has_one_write);
        }
    }
    moved
}

/// Reorders `body`, which starts with its label, so that the invariants come first.
fn hoist_from(body: &mut [Item], has_one_write: impl Fn(Register) -> bool) -> bool {
    let mut changes = Changes::of(body);
    let (invariant, rest): (Vec<_>, Vec<_>) = body.iter().cloned().partition(|item| {
        item.instruction().is_some_and(|instruction| {
            instruction.is_pure()
                && !changes.affect(instruction)
                && instruction
                    .output()
                    .is_some_and(|to| has_one_write(to) && changes.registers.remove(&to))
        })
    });
    let moved = !invariant.is_empty();
    body.iter_mut().zip(invariant.into_iter().chain(rest)).for_each(|(slot, item)| *slot = item);
    moved
}

/// What a loop may write.
#[derive(Default)]
struct Changes {
    registers: FxHashSet<Register>,
    /// Through a pointer, or in a call.
    shared_registers: bool,
    memory: bool,
}

impl Changes {
    fn of(body: &[Item]) -> Self {
        let mut changes = Self::default();
        for item in body {
            item.for_each_output(|register| {
                changes.registers.insert(register);
                changes.memory |= register.is_shared();
            });
            match *item {
                Item::Call(_) | Item::Instruction(Instruction::Store { .. }, _) => {
                    (changes.shared_registers, changes.memory) = (true, true)
                }
                Item::Instruction(instruction, _) => {
                    changes.memory |= instruction.writes_in_bulk()
                        || matches!(instruction, Instruction::Set { .. })
                }
                Item::Label(_) => {}
            }
        }
        changes
    }

    fn affect(&self, instruction: Instruction) -> bool {
        let mut affected = self.memory && matches!(instruction, Instruction::Load { .. });
        instruction.for_each_input(|input| {
            affected |=
                self.registers.contains(&input) || (self.shared_registers && input.is_shared())
        });
        affected
    }
}
