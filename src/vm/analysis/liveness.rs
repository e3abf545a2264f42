//! Which private registers hold a value that will be used.

use crate::vm::bytecode::{Bank, Instruction, Register};
use crate::vm::ir::{Function, Item};

/// Ignoring what dead code reads takes a round for each link of a chain such as `a = b`,
/// `b = c`, ... in a loop. Counting every read takes only a round for each level of loops.
const MAX_EXACT_ROUNDS: usize = 8;

/// A cursor that moves back through a function, from its end.
pub(in crate::vm) struct Liveness {
    locals: u32,
    outputs: Vec<Register>,
    /// A bit for each local, then for each temporary.
    live: Vec<u64>,
    /// The same, at each label in turn.
    at_labels: Vec<u64>,
    /// A jump back has missed something that is live at its label.
    is_stale: bool,
    jumped_back_to: Vec<bool>,
    counts_dead_reads: bool,
}

impl Liveness {
    /// Counts every read, since dead code that is still there runs too.
    pub fn at_end(function: &Function) -> Self {
        Self::solve(function, 0)
    }

    /// A value that only dead code reads is not live. That code must be removed before it runs.
    pub fn ignoring_dead_code(function: &Function) -> Self {
        Self { counts_dead_reads: false, ..Self::solve(function, MAX_EXACT_ROUNDS) }
    }

    fn solve(function: &Function, exact_rounds: usize) -> Self {
        let words = function.private_registers().div_ceil(64);
        let mut liveness = Self {
            locals: function.locals,
            outputs: function.outputs.clone(),
            live: vec![0; words],
            at_labels: vec![0; words * function.labels as usize],
            is_stale: true,
            jumped_back_to: vec![false; function.labels as usize],
            counts_dead_reads: false,
        };
        for range in super::loops::inner_first(function) {
            if let Item::Label(label) = function.items[range.start] {
                liveness.jumped_back_to[label.index()] = true;
            }
        }
        let mut rounds = 0;
        while std::mem::take(&mut liveness.is_stale) {
            liveness.counts_dead_reads = rounds >= exact_rounds;
            rounds += 1;
            function.items.iter().rev().for_each(|item| liveness.step_back(item));
            liveness.live.fill(0);
        }
        liveness
    }

    /// A register that is not private always counts as live.
    pub fn is_live(&self, register: Register) -> bool {
        self.bit(register).is_none_or(|(word, mask)| self.live[word] & mask != 0)
    }

    /// Whether `item`, which lies just before the cursor, only computes what nothing uses.
    pub fn is_dead(&self, item: &Item) -> bool {
        item.instruction().is_some_and(|instruction| {
            instruction.is_pure() && instruction.output().is_some_and(|to| !self.is_live(to))
        })
    }

    pub fn live_registers(&self) -> impl Iterator<Item = Register> {
        let words = (0_u32..).zip(&self.live).filter(|&(_, &word)| word != 0);
        let bits = words.flat_map(|(index, &word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| index * 64 + bit)
        });
        bits.map(|bit| match bit.checked_sub(self.locals) {
            Some(index) => Register::new(Bank::Temporary, index),
            None => Register::new(Bank::Local, bit),
        })
    }

    /// Moves the cursor from after `item` to before it.
    pub fn step_back(&mut self, item: &Item) {
        if !self.counts_dead_reads && self.is_dead(item) {
            return;
        }
        if !item.falls_through() {
            self.live.fill(0);
        }
        let words = self.live.len();
        if let Item::Label(label) = item {
            let at_label = &mut self.at_labels[label.index() * words..][..words];
            self.is_stale |= self.jumped_back_to[label.index()] && *at_label != *self.live;
            at_label.copy_from_slice(&self.live);
        }
        if let Some(target) = item.target() {
            let at_target = &self.at_labels[target.index() * words..];
            self.live.iter_mut().zip(at_target).for_each(|(word, more)| *word |= more);
        }
        if item.instruction() == Some(Instruction::Return) {
            (0..self.outputs.len()).for_each(|index| self.set(self.outputs[index], true));
        }
        item.for_each_output(|register| self.set(register, false));
        item.for_each_input(|register| self.set(register, true));
    }

    fn set(&mut self, register: Register, is_live: bool) {
        if let Some((word, mask)) = self.bit(register) {
            self.live[word] =
                if is_live { self.live[word] | mask } else { self.live[word] & !mask };
        }
    }

    fn bit(&self, register: Register) -> Option<(usize, u64)> {
        let bit = match register.bank() {
            Bank::Local => register.index(),
            Bank::Temporary => self.locals + register.index(),
            Bank::Static | Bank::Constant => return None,
        };
        Some((bit as usize / 64, 1 << (bit % 64)))
    }
}
