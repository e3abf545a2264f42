//! Working out why an instruction failed, and how the run got there.
//!
//! The processor only says that it failed, which keeps its quick paths short.

use super::Machine;
use crate::runtime::{CallSite, Fault, Trap};
use crate::source::Span;
use crate::vm::bytecode::{Cost, Instruction, Operator, Register};

impl Machine<'_, '_> {
    /// Succeeds if the failure was only a full stack, which is now larger.
    #[cold]
    pub(super) fn recover(&mut self, position: usize) -> Result<(), Fault> {
        let instruction = self.bytecode.code[position];
        let awaited = self.bytecode.awaited_set(position);
        if let Some((trap, span)) =
            awaited.into_iter().chain([position]).find_map(|at| self.bad_index(at))
        {
            return Err(Fault { span: Some(span), ..self.fault(trap, position) });
        }
        let outcome = match instruction {
            Instruction::Binary { operator: Operator::Power, right, .. } => {
                Err(Trap::NegativeExponent(self.memory.get(right).int()))
            }
            Instruction::Binary { .. } => Err(Trap::DivisionByZero),
            Instruction::CheckPointer { .. } => Err(Trap::NullPointer),
            Instruction::CheckLimits { cost } => self.check_limits(cost),
            Instruction::Call { cost, advance, room, .. } => {
                let frame = self.memory.get(Register::FRAME).low();
                let end = u64::from(frame) + u64::from(advance) + u64::from(room);
                self.check_limits(cost).and_then(|()| self.memory.grow(end))
            }
            _ => unreachable!("{instruction:?} went outside memory"),
        };
        outcome.map_err(|trap| self.fault(trap, position))
    }

    #[cold]
    pub(super) fn fault(&self, trap: Trap, position: usize) -> Fault {
        Fault { trap, span: Some(self.bytecode.site(position).span), calls: self.calls(position) }
    }

    fn check_limits(&self, cost: Cost) -> Result<(), Trap> {
        let allowance = self.processor.allowance();
        match allowance.pay(cost) {
            Some(_) => Ok(()),
            None if cost.calls() > allowance.calls() => Err(Trap::TooManyCalls),
            None => Err(Trap::TooMuchData),
        }
    }

    fn bad_index(&self, position: usize) -> Option<(Trap, Span)> {
        let element = self.bytecode.code[position].element()?;
        let site = self.bytecode.site(position);
        let view = self.memory.get(element.view);
        let index = self.memory.get(element.index).int().wrapping_add(element.offset);
        let length = view.high() as i32;
        let (index, span) = match site.row {
            _ if view.has_index(index) => return None,
            Some(row) if length < 0 => (view.int(), row),
            _ => (index, site.span),
        };
        Some((Trap::IndexOutOfRange { index, length: length.unsigned_abs() }, span))
    }

    /// The calls under way, innermost first.
    fn calls(&self, mut position: usize) -> Vec<CallSite> {
        let bytecode = self.bytecode;
        let mut calls = Vec::new();
        let mut frame = self.memory.get(Register::FRAME).low();
        let mut frameless_calls = self.frameless_calls.iter();
        loop {
            calls.extend(bytecode.sites.inlined_calls(bytecode.site(position)));
            let routine = bytecode.routine_at(position);
            if routine.code.start == 0 {
                return calls;
            }
            (position, frame) = match frameless_calls.next() {
                Some(&call) => (call, frame),
                None => self.memory.caller(frame),
            };
            calls.push(CallSite {
                procedure: routine.procedure,
                span: bytecode.site(position).span,
            });
        }
    }
}
