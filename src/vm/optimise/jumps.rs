//! Shortens chains of jumps, and removes needless jumps, labels and unreachable code.

use crate::vm::bytecode::{Instruction, Label};
use crate::vm::ir::{Function, Item};

/// Also ends the search on a loop of jumps.
const MAX_CHAIN_LENGTH: usize = 8;

pub(super) fn simplify(function: &mut Function) {
    thread(function);
    remove_unreachable(function);
    fall_through(function);
    remove_unreachable(function);
}

/// For each label, the position of the first item after it that is no label.
pub(super) fn destinations(function: &Function) -> Vec<usize> {
    let mut destinations = vec![0; function.labels as usize];
    let mut next = function.items.len();
    for (position, item) in function.items.iter().enumerate().rev() {
        match item {
            Item::Label(label) => destinations[label.index()] = next,
            _ => next = position,
        }
    }
    destinations
}

/// Sends each jump to where the jumps that it lands on would.
fn thread(function: &mut Function) {
    let destinations = destinations(function);
    for position in 0..function.items.len() {
        let onward = |label: &Label| match function.items.get(destinations[label.index()])? {
            Item::Instruction(Instruction::Jump { target }, _) => Some(*target),
            _ => None,
        };
        let chain = std::iter::successors(function.items[position].target(), onward);
        if let Some(last) = chain.take(MAX_CHAIN_LENGTH).last()
            && let Item::Instruction(instruction, _) = &mut function.items[position]
            && let Some(target) = instruction.target_mut()
        {
            *target = last;
        }
    }
}

fn remove_unreachable(function: &mut Function) {
    let mut is_used = vec![false; function.labels as usize];
    function.items.iter().filter_map(Item::target).for_each(|label| is_used[label.index()] = true);
    let mut is_reached = true;
    function.items.retain(|item| {
        let is_kept =
            if let Item::Label(label) = item { is_used[label.index()] } else { is_reached };
        if is_kept {
            is_reached = item.falls_through();
        }
        is_kept
    });
}

/// Drops a jump to the next instruction, and inverts a branch that only skips a jump.
fn fall_through(function: &mut Function) {
    let destinations = destinations(function);
    let items = std::mem::take(&mut function.items);
    for (position, item) in items.iter().enumerate() {
        let is_next = |label: Label| {
            (items.get(position + 1..destinations[label.index()]))
                .is_some_and(|between| between.iter().all(|item| matches!(item, Item::Label(_))))
        };
        match (function.items.last_mut(), item.instruction()) {
            (_, Some(Instruction::Jump { target } | Instruction::Branch { target, .. }))
                if is_next(target) => {}
            (
                Some(Item::Instruction(Instruction::Branch { test, left, right, target }, _)),
                Some(Instruction::Jump { target: further }),
            ) if is_next(*target) => {
                (*test, *left, *right) = test.negated(*left, *right);
                *target = further;
            }
            _ => function.items.push(item.clone()),
        }
    }
}
