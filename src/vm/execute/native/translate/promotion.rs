//! Register promotion: keeps static registers out of their cells during a loop without calls.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Translator, Unit};
use crate::vm::bytecode::{Bank, Instruction, Register};
use crate::vm::ir::Item;

/// Every way into or out of a promotion costs code for each of its registers.
const MAX_PROMOTED: usize = 48;

pub(super) struct Promotion {
    items: Range<usize>,
    /// With whether the loop writes each.
    registers: IndexMap<Register, bool, FxBuildHasher>,
}

/// One for each outermost loop without calls, in order.
pub(super) fn promotions(unit: Unit) -> Vec<Promotion> {
    let within = unit.summaries.items(unit.region);
    let loops = &unit.summaries.of(unit.region.routine).regions[unit.region.number.max(1)..];
    let mut promotions: Vec<Promotion> = Vec::new();
    for items in loops.iter().map(|each| &each.items).take_while(|each| each.start < within.end) {
        let body = &unit.function().items[items.clone()];
        let is_nested = promotions.last().is_some_and(|last| items.start < last.items.end);
        if is_nested || body.iter().any(|item| item.call().is_some()) {
            continue;
        }
        let follows_pointers = (body.iter().filter_map(Item::instruction))
            .any(|each| matches!(each, Instruction::Load { .. } | Instruction::Store { .. }));
        let mut registers = IndexMap::default();
        let mut note = |register: Register, is_written| {
            let is_exposed =
                follows_pointers && unit.summaries.compilation.plan.has_address(register);
            if register.bank() == Bank::Static && !is_exposed {
                *registers.entry(register).or_default() |= is_written;
            }
        };
        for item in body {
            item.for_each_input(|register| note(register, false));
            item.for_each_output(|register| note(register, true));
        }
        registers.truncate(MAX_PROMOTED);
        promotions.push(Promotion { items: items.clone(), registers });
    }
    promotions
}

impl Translator<'_> {
    pub(super) fn promotion_at(&self, item: usize) -> Option<usize> {
        let number = self.promotions.partition_point(|each| each.items.end <= item);
        self.promotions.get(number).filter(|each| each.items.contains(&item)).map(|_| number)
    }

    pub(super) fn is_promoted(&self, register: Register) -> bool {
        let promotion = self.superblock.promotion.map(|number| &self.promotions[number]);
        promotion.is_some_and(|promotion| promotion.registers.contains_key(&register))
    }

    pub(super) fn start_promotion(&mut self, promotion: Option<usize>) {
        for (register, _) in self.promoted(promotion) {
            self.take_from_cell(register);
        }
    }

    pub(super) fn end_promotion(&mut self) {
        for (register, is_written) in self.promoted(self.superblock.promotion) {
            if is_written {
                self.put_in_cell(register);
            }
        }
    }

    fn promoted(&self, promotion: Option<usize>) -> Vec<(Register, bool)> {
        let registers = promotion.into_iter().flat_map(|number| &self.promotions[number].registers);
        registers.map(|(&register, &is_written)| (register, is_written)).collect()
    }
}
