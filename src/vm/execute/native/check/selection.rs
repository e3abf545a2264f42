//! A selection runs both arms of a branch, and then goes on after the first. That relies on this:
//!
//! - The arms are the straight code at the two ends of the branch.
//! - Their machine code cannot fail, branch, call or store.
//! - After the arms, both paths run the same instructions, and they meet by the next label.
//!   They must, since what is known at a label covers only the paths that really lead there.
//!
//! What an arm assumes must also hold without the branch's condition, which `ranges` checks.

use cranelift_codegen::ir::{Function, Inst};

use crate::vm::bytecode::{Instruction, Label};
use crate::vm::execute::native::record::{Record, Selection};
use crate::vm::execute::native::summary::{RegionId, Summaries};
use crate::vm::ir::Item;

/// Ends the search on a loop of jumps.
const MAX_CHAIN_LENGTH: usize = 32;

struct Paths<'all> {
    items: &'all [Item],
    labels: &'all [usize],
}

pub(super) fn check(
    region: RegionId,
    summaries: &Summaries,
    record: &Record,
    code: &Function,
) -> Result<(), String> {
    let items = &summaries.compilation.functions[region.routine].items;
    let paths = Paths { items, labels: &summaries.of(region.routine).labels };
    for (&branch, selection) in &record.selections {
        let ends = selection.arms.clone().map(|arm| arm.end);
        let problem = if !paths.are_arms(branch, selection) {
            "has items that are not its arms"
        } else if selection.speculated.clone().any(|number| has_effect(code, number)) {
            "has an arm with an effect"
        } else if !paths.agree(ends) {
            "has arms that go on differently"
        } else {
            continue;
        };
        return Err(format!("the selection at item {branch} {problem}"));
    }
    Ok(())
}

fn has_effect(code: &Function, number: usize) -> bool {
    let opcode = code.dfg.insts[Inst::from_u32(number as u32)].opcode();
    opcode.is_terminator() || opcode.is_call() || opcode.can_store() || opcode.can_trap()
}

impl Paths<'_> {
    fn are_arms(&self, branch: usize, Selection { arms: [near, far], .. }: &Selection) -> bool {
        let Some(Instruction::Branch { target, .. }) = self.items[branch].instruction() else {
            return false;
        };
        let only_computes = |item: &Item| {
            item.instruction()
                .is_some_and(|each| each.output().is_some() && each.target().is_none())
        };
        near.start == branch + 1
            && self.chain(self.item_of(target)).any(|item| item == far.start)
            && self.items[near.clone()].iter().chain(&self.items[far.clone()]).all(only_computes)
    }

    /// Whether the path from `kept`, which is the one translated, does what the other would.
    fn agree(&self, [mut kept, mut other]: [usize; 2]) -> bool {
        while !self.meet(kept, other) {
            other = self.chain(other).last().unwrap_or(other);
            let (&Item::Instruction(one, site), &Item::Instruction(mut copy, other_site)) =
                (&self.items[kept], &self.items[other])
            else {
                return false;
            };
            // Where the other path goes if this one jumps, and if it does not.
            let (mut jumping, mut falling) = (copy.target().map(|to| self.item_of(to)), other + 1);
            if let (Instruction::Branch { test, left, right, .. }, Some(target)) =
                (copy, one.target())
                && one != copy
                && let Some(jumping) = &mut jumping
            {
                let (test, left, right) = test.negated(left, right);
                copy = Instruction::Branch { test, left, right, target };
                std::mem::swap(jumping, &mut falling);
            }
            let jumps = one.target().map(|target| self.item_of(target)).zip(jumping);
            if (one, site) != (copy, other_site) || jumps.is_some_and(|(a, b)| !self.meet(a, b)) {
                return false;
            }
            if !one.falls_through() {
                break;
            }
            (kept, other) = (kept + 1, falling);
        }
        true
    }

    fn meet(&self, one: usize, other: usize) -> bool {
        self.chain(one).any(|item| self.chain(other).any(|each| each == item))
    }

    /// `start`, and the items that only labels and jumps lead on to.
    fn chain(&self, start: usize) -> impl Iterator<Item = usize> {
        let mut jumps = 0;
        std::iter::successors(Some(start), move |&item| match self.items[item] {
            Item::Label(_) => Some(item + 1),
            Item::Instruction(Instruction::Jump { target }, _) if jumps < MAX_CHAIN_LENGTH => {
                jumps += 1;
                Some(self.item_of(target))
            }
            _ => None,
        })
    }

    fn item_of(&self, label: Label) -> usize {
        self.labels[label.index()]
    }
}
