//! Copy and constant propagation, in one walk forward with the [`Facts`].
//!
//! For each item it replaces copies by their originals, simplifies, and reuses what has been
//! computed or loaded already. It also threads a jump past a branch whose outcome is known, and
//! drops what cannot be reached.

use std::ops::Range;

use super::facts::Facts;
use super::peeling::Peeled;
use super::simplification::simplify;
use crate::vm::analysis::loops;
use crate::vm::bytecode::{Instruction, Label, SiteId};
use crate::vm::ir::{Constants, Function, Item};
use crate::vm::plan::Plan;

pub(super) fn propagate(
    function: &mut Function,
    constants: &mut Constants,
    plan: &Plan,
    peeled: &[Peeled],
) {
    let shortcuts = shortcuts(function, peeled);
    let mut repeated = loops::by_label(function);
    // A peeled iteration starts from only the facts that the loop never changes. So whatever
    // it proves holds after every iteration, and the loop itself need forget nothing.
    peeled.iter().for_each(|each| repeated.swap(each.first.index(), each.rest.index()));
    let mut walk = Walk {
        plan,
        constants,
        shortcuts,
        repeated,
        current: Some(Facts::default()),
        at_labels: vec![None; function.labels as usize],
        rewritten: Vec::with_capacity(function.items.len()),
    };
    for item in &function.items {
        match *item {
            Item::Label(label) => walk.arrive(label, &function.items),
            _ => walk.pass(item.clone()),
        }
    }
    function.items = walk.rewritten;
}

struct Walk<'all> {
    plan: &'all Plan<'all>,
    constants: &'all mut Constants,
    shortcuts: Vec<Option<Shortcut>>,
    /// For each label, the items that may have run before it is reached again.
    repeated: Vec<Range<usize>>,
    /// `None` where no path leads.
    current: Option<Facts>,
    /// What is true on all the jumps to each label so far.
    at_labels: Vec<Option<Facts>>,
    rewritten: Vec<Item>,
}

/// A branch straight after a label, which a path that knows its outcome need not go through.
#[derive(Clone, Copy)]
struct Shortcut {
    branch: Instruction,
    site: SiteId,
    not_taken: Label,
}

impl Walk<'_> {
    fn arrive(&mut self, label: Label, items: &[Item]) {
        if let Some(Shortcut { site, .. }) = self.shortcuts[label.index()]
            && self.destination(label) != label
        {
            self.pass(Item::Instruction(Instruction::Jump { target: label }, site));
        }
        if let Some(arriving) = self.at_labels[label.index()].take() {
            meet(&mut self.current, &arriving);
        }
        if let Some(facts) = &mut self.current {
            for item in &items[self.repeated[label.index()].clone()] {
                facts.forget_changed_by(item, self.plan);
            }
            self.rewritten.push(Item::Label(label));
        }
    }

    fn pass(&mut self, item: Item) {
        let Some(facts) = &mut self.current else { return };
        let Some(mut item) = rewrite(item, facts, self.constants) else { return };
        facts.forget_changed_by(&item, self.plan);
        if let Some(instruction) = item.instruction() {
            facts.learn(instruction);
        }
        if let Some(target) = item.label_mut() {
            *target = self.destination(*target);
            if let Some(facts) = &self.current {
                meet(&mut self.at_labels[target.index()], facts);
            }
        }
        if !item.falls_through() {
            self.current = None;
        }
        self.rewritten.push(item);
    }

    /// Where going to `label` now is sure to lead.
    fn destination(&mut self, label: Label) -> Label {
        let (Some(shortcut), Some(facts)) = (self.shortcuts[label.index()], &self.current) else {
            return label;
        };
        let branch = Item::Instruction(shortcut.branch, shortcut.site);
        match rewrite(branch, facts, self.constants) {
            None => shortcut.not_taken,
            Some(Item::Instruction(Instruction::Jump { target }, _)) => target,
            Some(_) => label,
        }
    }
}

/// Finds each label's shortcut, and adds the label after its branch. None enters or closes a loop.
fn shortcuts(function: &mut Function, peeled: &[Peeled]) -> Vec<Option<Shortcut>> {
    let mut starts_loop: Vec<_> =
        loops::by_label(function).iter().map(|each| !each.is_empty()).collect();
    // A peeled iteration counts as a loop: it must not use what is known only before the loop.
    peeled.iter().for_each(|each| starts_loop[each.first.index()] = true);
    let is_loop = |label: Label| starts_loop[label.index()];
    let (mut found, mut waiting) = (Vec::new(), Vec::new());
    for item in std::mem::take(&mut function.items) {
        function.items.push(item.clone());
        match item {
            Item::Label(label) if !is_loop(label) => waiting.push(label),
            Item::Instruction(branch @ Instruction::Branch { target, .. }, site)
                if !waiting.is_empty() && !is_loop(target) =>
            {
                let not_taken = function.new_label();
                function.items.push(Item::Label(not_taken));
                found.extend(
                    waiting.drain(..).map(|label| (label, Shortcut { branch, site, not_taken })),
                );
            }
            _ => waiting.clear(),
        }
    }
    let mut shortcuts = vec![None; function.labels as usize];
    found.into_iter().for_each(|(label, shortcut)| shortcuts[label.index()] = Some(shortcut));
    shortcuts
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
    let holder = match instruction {
        Instruction::Move { from, .. } => Some(from),
        _ => facts.holder(instruction),
    };
    let Some(from) = holder else { return Some(instruction) };
    let to = instruction.output().filter(|&to| to != from && facts.original(to) != from)?;
    Some(Instruction::Move { to, from })
}
