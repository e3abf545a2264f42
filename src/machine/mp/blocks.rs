//! Where MP code enters or leaves a block in the wrong way. MP does not mark its blocks,
//! so a block is taken to be all that the target of a `CALL` leads to.

use super::Instruction;
use crate::diagnostic::catalog::WRITE_INSTEAD;
use crate::diagnostic::{Diagnostic, Reporter};
use crate::machine::messages::*;
use crate::source::Span;

/// What each instruction belongs to.
#[derive(Debug)]
pub(in crate::machine) struct Blocks<'code> {
    code: &'code [Instruction],
    /// One longer than the code, as are the others: a label may come last.
    is_entry: Vec<bool>,
    is_in_main: Vec<bool>,
    is_in_block: Vec<bool>,
}

/// A way from one instruction to the next that crosses the edge of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Crossing {
    OutOfBlock,
    IntoBlock,
}

impl<'code> Blocks<'code> {
    pub fn of(code: &'code [Instruction]) -> Self {
        let entries = code.iter().filter_map(|instruction| match instruction {
            Instruction::Call(target) => Some(*target as usize),
            _ => None,
        });
        let mut is_entry = vec![false; code.len() + 1];
        entries.clone().for_each(|entry| is_entry[entry] = true);
        let is_in_main = reached(code, vec![0], &is_entry);
        let is_in_block = reached(code, entries.collect(), &is_entry);
        Self { code, is_entry, is_in_main, is_in_block }
    }

    /// Whether the run should never go on from `position` to the next instruction.
    pub(super) fn crossing_after(&self, position: usize) -> Option<Crossing> {
        let (next, is_own) = (position + 1, !self.is_in_main[position]);
        let is_outside = self.is_in_main[next] || self.is_entry[next] || next == self.code.len();
        let starts_block = matches!(self.code.get(next), Some(Instruction::Enter(_)));
        if !falls_through(self.code[position]) {
            None
        } else if is_own {
            (self.is_in_block[position] && is_outside).then_some(Crossing::OutOfBlock)
        } else {
            (self.is_entry[next] && starts_block).then_some(Crossing::IntoBlock)
        }
    }

    pub(super) fn is_only_in_main(&self, position: usize) -> bool {
        self.is_in_main[position] && !self.is_in_block[position]
    }

    /// These are warnings, since the run may never come that way.
    pub fn warn(&self, spans: &[Span], reporter: &Reporter) {
        for (position, &span) in spans.iter().enumerate() {
            if let Some(crossing) = self.crossing_after(position) {
                reporter.report(crossing.advise(MAY_CROSS_BLOCK.at(span)));
            }
            let is_start = matches!(self.code[position], Instruction::Start);
            if is_start && self.is_entry[position] && position > 0 {
                reporter.report(BLOCK_RESTARTS.at(span).fix(span, "INIPR 1").hint(&WRITE_INSTEAD));
            }
        }
    }
}

impl Crossing {
    pub fn advise(self, error: Diagnostic) -> Diagnostic {
        match self {
            Self::OutOfBlock => error.with("how", &LEAVES_WITHOUT_RET).hint(&HOW_TO_RETURN),
            Self::IntoBlock => error.with("how", &ENTERS_WITHOUT_CALL).hint(&JUMP_OVER_BLOCKS),
        }
    }
}

/// What `pending` leads to, without calling a block or falling into one.
fn reached(code: &[Instruction], mut pending: Vec<usize>, is_entry: &[bool]) -> Vec<bool> {
    use Instruction::*;
    let mut is_reached = vec![false; code.len() + 1];
    while let Some(position) = pending.pop() {
        let is_new = !std::mem::replace(&mut is_reached[position], true);
        let Some(&instruction) = code.get(position).filter(|_| is_new) else { continue };
        if let Jump(target) | JumpIfZero(target) | JumpIfPositive(target) = instruction {
            pending.push(target as usize);
        }
        if falls_through(instruction) && !is_entry[position + 1] {
            pending.push(position + 1);
        }
    }
    is_reached
}

fn falls_through(instruction: Instruction) -> bool {
    !matches!(instruction, Instruction::Jump(_) | Instruction::Return(..) | Instruction::Halt)
}
