//! If-conversion: translates a short `if` without a branch, which the host might fail to predict.
//!
//! Both arms are run, and each result is then selected. The arms may only compute ints in
//! ways that cannot fail.

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::values::Contents;
use super::{Speculation, Translator};
use crate::vm::analysis::ranges::Cursor;
use crate::vm::bytecode::{Instruction, Label, Register};
use crate::vm::execute::native::record::Selection;
use crate::vm::ir::Item;

const MAX_ARM_LENGTH: usize = 3;
/// Covers the longest tail that the optimiser copies, and ends the search on a loop of jumps.
const MAX_SEARCH_STEPS: usize = 16;

#[derive(Clone, Copy)]
struct Arm {
    start: usize,
    length: usize,
}

impl Arm {
    fn end(self) -> usize {
        self.start + self.length
    }
}

impl<'all> Translator<'all> {
    /// If it can translate the current branch with its arms, gives the item to go on from.
    pub(super) fn select(&mut self, branch: Instruction) -> Option<usize> {
        let Instruction::Branch { test, left, right, target } = branch else { return None };
        let (near, far) = self.arms(target)?;
        // A selection makes the next iteration wait for the condition. A predicted branch does not.
        if self.unit.profile.is_predictable(self.position())
            && self.writes_loop_carried([near, far])
        {
            return None;
        }
        let condition = self.condition(test, left, right);
        let first = self.builder.func.dfg.num_insts();
        let (near_results, near_known) = self.speculate(near);
        let (far_results, far_known) = self.speculate(far);
        let arms = [near, far].map(|arm| arm.start..arm.end());
        let speculated = first..self.builder.func.dfg.num_insts();
        self.record.selections.insert(self.current, Selection { arms, speculated });

        let mut written: Vec<_> =
            near_results.iter().chain(&far_results).map(|each| each.0).collect();
        written.sort_unstable();
        written.dedup();
        let mut results = Vec::new();
        for register in written {
            let mut result = |results: &[(Register, Contents)]| {
                let result = results.iter().rfind(|each| each.0 == register).map(|each| each.1);
                let result =
                    result.or_else(|| self.has_value(register).then(|| self.get(register)));
                result.map(|contents| self.as_scalar(contents))
            };
            let values = (result(&far_results), result(&near_results));
            results.extend(
                match values {
                    (Some(taken), Some(not_taken)) => {
                        Some(self.choose(condition, taken, not_taken))
                    }
                    (one, other) => one.or(other),
                }
                .map(|value| (register, value)),
            );
        }
        results.into_iter().for_each(|(register, value)| self.set_scalar(register, value));
        self.known = near_known;
        self.known.join(&far_known);
        Some(near.end())
    }

    /// `condition` is as [`Self::condition`] gives it.
    fn choose(&mut self, condition: (Value, bool), taken: Value, not_taken: Value) -> Value {
        let is_int = |value| self.type_in(value) == I32;
        let type_ = if is_int(taken) && is_int(not_taken) { I32 } else { I64 };
        let [mut first, mut second] = [taken, not_taken].map(|value| self.convert(value, type_));
        if condition.1 {
            std::mem::swap(&mut first, &mut second);
        }
        self.builder.ins().select(condition.0, first, second)
    }

    /// The shortest arms after which both ways go on alike.
    fn arms(&self, target: Label) -> Option<(Arm, Arm)> {
        let label = self.summary.labels[target.index()];
        let far = (label..).find(|&item| self.function.items[item].label().is_none())?;
        if label < self.current || !self.items.contains(&far) {
            return None;
        }
        // A promotion stores only the registers that its own items write.
        if self.promotion_at(far) != self.superblock.promotion {
            return None;
        }
        let (nears, fars) = (self.arms_from(self.current + 1), self.arms_from(far));
        let mut pairs = nears.iter().flat_map(|&near| fars.iter().map(move |&far| (near, far)));
        pairs.find(|(near, far)| {
            self.items.contains(&near.end())
                && self.promotion_at(self.current + 1) == self.superblock.promotion
                && self.continue_identically(near.end(), far.end(), MAX_SEARCH_STEPS)
        })
    }

    /// Whether the arms write a register that the next iteration of their loop seems to read.
    fn writes_loop_carried(&self, arms: [Arm; 2]) -> bool {
        let Some(body) = self.enclosing_loop() else { return false };
        let before = &self.function.items[body.start..=self.current];
        let [near, far] = arms.map(|arm| {
            let instructions = (arm.start..arm.end()).filter_map(|item| self.instruction_at(item));
            instructions.filter_map(Instruction::output).collect::<Vec<_>>()
        });
        let is_carried = |&register: &Register| {
            let first_use = before.iter().filter_map(Item::instruction).find(|instruction| {
                instruction.reads(register) || instruction.output() == Some(register)
            });
            match first_use {
                Some(instruction) => instruction.reads(register),
                None => {
                    self.has_value(register) && near.contains(&register) != far.contains(&register)
                }
            }
        };
        near.iter().chain(&far).any(is_carried)
    }

    /// Every arm that starts at `start`, the empty one first.
    fn arms_from(&self, start: usize) -> Vec<Arm> {
        let mut known = self.known.clone();
        let speculatable =
            self.function.items[start..].iter().take(MAX_ARM_LENGTH).take_while(|item| {
                let is_speculatable =
                    item.instruction().is_some_and(|each| self.is_speculatable(each, &known));
                known.step(item);
                is_speculatable
            });
        (0..=speculatable.count()).map(|length| Arm { start, length }).collect()
    }

    /// Cranelift selects between reals with a branch, so those gain nothing.
    fn is_speculatable(&self, instruction: Instruction, known: &Cursor) -> bool {
        let is_int = |to| !self.summary.reals.contains(&to) && !self.summary.views.contains(&to);
        instruction.output().is_some_and(is_int)
            && match instruction {
                Instruction::Binary { operator, .. } | Instruction::Accumulate { operator, .. } => {
                    !operator.can_fail() && !operator.is_real()
                }
                Instruction::Get { element, .. } => known.is_in_range(element),
                Instruction::Move { .. }
                | Instruction::Quotient { .. }
                | Instruction::Residue { .. }
                | Instruction::Compare { .. }
                | Instruction::ToChar { .. } => true,
                _ => false,
            }
    }

    /// Whether running on from `near` does just what running on from `far` would, as when
    /// one is a copy of the other. The two must have met by the first label after `near`,
    /// since what is known at a label rests on the ways that really lead to it.
    fn continue_identically(&self, near: usize, far: usize, steps: usize) -> bool {
        let far = self.destination(far);
        if self.destination(near) != near || near == far {
            return self.destination(near) == far;
        }
        let items = &self.function.items;
        let (&Item::Instruction(one, site), &Item::Instruction(other, other_site), 1..) =
            (&items[near], &items[far], steps)
        else {
            return false;
        };
        let label = |target: Label| self.summary.labels[target.index()];
        site == other_site
            && match (one, other) {
                _ if one == other => {
                    !one.falls_through() || self.continue_identically(near + 1, far + 1, steps - 1)
                }
                (
                    Instruction::Branch { test, left, right, target },
                    Instruction::Branch { target: further, .. },
                ) => {
                    let (test, left, right) = test.negated(left, right);
                    other == Instruction::Branch { test, left, right, target: further }
                        && self.destination(label(target)) == self.destination(far + 1)
                        && self.continue_identically(near + 1, label(further), steps - 1)
                }
                _ => false,
            }
    }

    /// The first item from `item` on that is neither a label nor a jump.
    fn destination(&self, item: usize) -> usize {
        let onward = |&item: &usize| match self.function.items[item] {
            Item::Label(_) => Some(item + 1),
            Item::Instruction(Instruction::Jump { target }, _) => {
                Some(self.summary.labels[target.index()])
            }
            _ => None,
        };
        std::iter::successors(Some(item), onward).take(MAX_SEARCH_STEPS).last().unwrap_or(item)
    }

    /// Runs an arm without keeping its results. Gives them, and what is known after it.
    fn speculate(&mut self, arm: Arm) -> (Vec<(Register, Contents)>, Cursor<'all>) {
        let (before, branch) = (self.known.clone(), self.current);
        self.superblock.speculation = Some(Speculation { branch, writes: Vec::new() });
        for (index, item) in (arm.start..).zip(&self.function.items[arm.start..arm.end()]) {
            self.current = index;
            item.instruction().into_iter().for_each(|instruction| self.instruction(instruction));
            self.known.step(item);
        }
        self.current = branch;
        let results = self.superblock.speculation.take().map_or(Vec::new(), |each| each.writes);
        (results, std::mem::replace(&mut self.known, before))
    }

    pub(super) fn instruction_at(&self, item: usize) -> Option<Instruction> {
        self.function.items[item].instruction()
    }
}
