//! Walks forward with the [`Facts`], to use originals for copies, to simplify, to reuse
//! what has been computed or loaded already, and to drop what cannot be reached.

use super::aliasing::Aliasing;
use super::facts::Facts;
use super::loops;
use super::peeling::Peeled;
use super::simplification::simplify;
use crate::vm::bytecode::Instruction;
use crate::vm::ir::{Constants, Function, Item};
use crate::vm::plan::Plan;

pub(super) fn propagate(
    function: &mut Function,
    constants: &mut Constants,
    plan: &Plan,
    peeled: &[Peeled],
) {
    let mut loops = loops::by_label(function);
    // What a first pass proves, assuming only what no pass changes, holds after every pass.
    peeled.iter().for_each(|each| loops.swap(each.first.index(), each.rest.index()));
    let aliasing = Aliasing::of(function, plan);
    let items = std::mem::take(&mut function.items);
    // `None` where no path leads.
    let mut current = Some(Facts::default());
    let mut at_labels: Vec<Option<Facts>> = vec![None; function.labels as usize];
    for item in &items {
        if let Item::Label(label) = item {
            if let Some(arriving) = at_labels[label.index()].take() {
                meet(&mut current, &arriving);
            }
            if let Some(facts) = &mut current {
                for repeated in &items[loops[label.index()].clone()] {
                    facts.forget_changed_by(repeated, &aliasing);
                }
            }
        }
        let Some(facts) = &mut current else { continue };
        let Some(item) = rewrite(item.clone(), facts, constants) else { continue };
        facts.forget_changed_by(&item, &aliasing);
        if let Some(instruction) = item.instruction() {
            facts.learn(instruction);
        }
        if let Some(target) = item.target().filter(|target| loops[target.index()].is_empty()) {
            meet(&mut at_labels[target.index()], facts);
        }
        if !item.falls_through() {
            current = None;
        }
        function.items.push(item);
    }
}

fn meet(known: &mut Option<Facts>, arriving: &Facts) {
    match known {
        Some(facts) => facts.meet(arriving),
        None => *known = Some(arriving.clone()),
    }
}

/// `None` if the item has nothing left to do.
fn rewrite(mut item: Item, facts: &Facts, constants: &mut Constants) -> Option<Item> {
    item.for_each_operand_mut(|input| *input = facts.original(*input));
    if let Item::Instruction(instruction, _) = &mut item {
        *instruction = reuse(simplify(*instruction, facts, constants)?, facts)?;
    }
    Some(item)
}

fn reuse(instruction: Instruction, facts: &Facts) -> Option<Instruction> {
    let from = match instruction {
        Instruction::Move { from, .. } => Some(from),
        _ => facts.holder(instruction),
    };
    match instruction.output().zip(from) {
        Some((to, from)) => {
            (facts.original(to) != from && to != from).then_some(Instruction::Move { to, from })
        }
        None => Some(instruction),
    }
}
