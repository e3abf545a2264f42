//! Loop peeling: copies a loop's first iteration to just before it.
//!
//! What may fail cannot be hoisted. But once the first iteration has loaded an element,
//! propagation can reuse it in all the others.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::vm::analysis::loops;
use crate::vm::bytecode::{Instruction, Label, SiteId};
use crate::vm::ir::{Function, Item};

const MAX_BODY_LENGTH: usize = 80;

/// The labels at which a loop's first iteration and its other iterations start.
#[derive(Clone, Copy)]
pub(super) struct Peeled {
    pub first: Label,
    pub rest: Label,
}

pub(super) fn peel(function: &mut Function) -> Vec<Peeled> {
    let loops = loops::innermost(function);
    let items = std::mem::take(&mut function.items);
    let (mut peeled, mut done) = (Vec::new(), 0);
    for range in loops.into_iter().filter(|range| is_worth_peeling(&items, range)) {
        function.items.extend_from_slice(&items[done..range.start]);
        done = range.end;
        let body = &items[range];
        if let [Item::Label(rest), .., Item::Instruction(_, site)] = *body {
            peeled.push(write_twice(function, body, rest, site));
        }
    }
    function.items.extend_from_slice(&items[done..]);
    peeled
}

fn is_worth_peeling(items: &[Item], range: &Range<usize>) -> bool {
    let body = &items[range.clone()];
    if body.len() > MAX_BODY_LENGTH || body.iter().any(|item| matches!(item, Item::Call(_))) {
        return false;
    }
    let mut written = FxHashSet::default();
    body.iter().for_each(|item| item.for_each_output(|register| _ = written.insert(register)));
    body.iter().filter_map(Item::instruction).any(|instruction| {
        instruction.is_repeatable()
            && !matches!(instruction, Instruction::Move { .. } | Instruction::Load { .. })
            && instruction.operands().all(|operand| !written.contains(&operand))
    })
}

fn write_twice(function: &mut Function, body: &[Item], rest: Label, site: SiteId) -> Peeled {
    let (first, end) = (function.new_label(), function.new_label());
    let renamed: FxHashMap<_, _> = body[1..]
        .iter()
        .filter_map(Item::label)
        .map(|label| (label, function.new_label()))
        .collect();

    function.items.push(Item::Label(first));
    function.items.extend(body[1..].iter().cloned().map(|mut item| {
        if let Some(label) = item.label_mut() {
            *label = *renamed.get(label).unwrap_or(label);
        }
        item
    }));
    function.items.push(Item::Instruction(Instruction::Jump { target: end }, site));
    function.items.extend_from_slice(body);
    function.items.push(Item::Label(end));
    Peeled { first, rest }
}
