//! Runs MP, and when the run fails says what led to that.

use super::blocks::{Blocks, Crossing};
use super::{Datum, Emulator, Instruction, Operator};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::WRITE_INSTEAD;
use crate::machine::drive::{Cause, Execution, Flow, Processor, Stop};
use crate::machine::messages::*;
use crate::runtime::{Console, Trap};
use crate::source::Span;

pub(in crate::machine) struct Adviser<'code> {
    emulator: Emulator<'code>,
    code: &'code [Instruction],
    /// Where each instruction's name is written.
    names: &'code [Span],
    blocks: Blocks<'code>,
    /// For each instruction.
    crossings: Vec<Option<Crossing>>,
    /// False for nearly all code, which is then not watched.
    has_leaks: bool,
    /// The first that the run went through.
    leaked: Option<(Crossing, usize)>,
    /// The position of the instruction that ran last.
    previous: usize,
}

impl Processor for Adviser<'_> {
    #[inline]
    fn position(&self) -> usize {
        self.emulator.position()
    }

    #[inline(always)]
    fn step(&mut self, console: &mut Console) -> Execution<Flow> {
        let current = self.position();
        if self.has_leaks {
            self.note_crossing_into(current);
        }
        let flow = self.emulator.step(console).map_err(|stop| self.explain(*stop, current))?;
        self.previous = current;
        if self.has_leaks
            && self.position() == self.code.len()
            && self.crossings[current] == Some(Crossing::OutOfBlock)
        {
            return Err(Crossing::OutOfBlock.advise(CROSSED_BLOCK.whole_file()).into());
        }
        Ok(flow)
    }

    fn stack_height(&self) -> usize {
        self.emulator.stack_height()
    }

    fn show_cell(&self, index: usize) -> String {
        self.emulator.show_cell(index)
    }

    fn show_registers(&self) -> String {
        self.emulator.show_registers()
    }
}

impl<'code> Adviser<'code> {
    pub fn new(code: &'code [Instruction], names: &'code [Span]) -> Self {
        let blocks = Blocks::of(code);
        let crossings: Vec<_> =
            (0..code.len()).map(|position| blocks.crossing_after(position)).collect();
        let has_leaks = crossings.iter().any(Option::is_some);
        Self {
            emulator: Emulator::new(code),
            code,
            names,
            blocks,
            crossings,
            has_leaks,
            leaked: None,
            previous: 0,
        }
    }

    fn note_crossing_into(&mut self, position: usize) {
        if let Some(before) = position.checked_sub(1)
            && let Some(crossing) = self.crossings[before]
            && self.comes_from(before)
        {
            self.leaked.get_or_insert((crossing, before));
        }
    }

    /// Whether the run has just gone on from `before`, which may be a call that has returned.
    fn comes_from(&self, before: usize) -> bool {
        match self.code[self.previous] {
            Instruction::Return(..) => true,
            Instruction::Call(_) => false,
            _ => self.previous == before,
        }
    }

    #[cold]
    fn explain(&self, stop: Stop, position: usize) -> Box<Stop> {
        let Stop { cause, diagnostic } = stop;
        let diagnostic = match (&cause, self.leaked) {
            (Cause::BadCode, _) if *diagnostic.code == WRONG_TYPE && self.has_numbers(position) => {
                self.advise_on_types(*diagnostic, position)
            }
            (Cause::BadCode, Some((crossing, after))) => crossing
                .advise(diagnostic.label(self.names[after], &CROSSED_HERE).hint(&CROSSED_EARLIER)),
            // The calls piled up because none returned, so there is no recursion to blame.
            (Cause::Trap(Trap::TooManyCalls), Some((crossing, after))) => {
                let error = CROSSED_BLOCK.whole_file().label(self.names[after], &CROSSED_HERE);
                return crossing.advise(error).into();
            }
            (Cause::BadCode, None)
                if matches!(self.code[position], Instruction::Return(..))
                    && self.blocks.is_only_in_main(position) =>
            {
                diagnostic.hint(&END_WITH_STOP)
            }
            _ => *diagnostic,
        };
        Box::new(Stop { cause, diagnostic: Box::new(diagnostic) })
    }

    /// Whether the instruction computes or writes, and was given no link of a call.
    fn has_numbers(&self, position: usize) -> bool {
        let operands = match self.code[position] {
            Instruction::Integer(_) | Instruction::Real(_) => 2,
            Instruction::Put(_) => 1,
            _ => return false,
        };
        let is = |operand, datum| self.emulator.operand_is(operand, datum);
        (0..operands).all(|operand| is(operand, Datum::Integer) || is(operand, Datum::Real))
    }

    /// The other form of an instruction is offered only if every operand suits it.
    fn advise_on_types(&self, error: Diagnostic, position: usize) -> Diagnostic {
        let both = |datum| (0..2).all(|operand| self.emulator.operand_is(operand, datum));
        let (position, name) = match self.code[position] {
            Instruction::Put(Datum::Integer) => (position, "PUT_F".to_owned()),
            Instruction::Put(Datum::Real) => (position, "PUT_I".to_owned()),
            Instruction::Put(Datum::Character) => return error,
            Instruction::Integer(operator) if both(Datum::Real) => {
                (position, format!("{}F", name_of(operator)))
            }
            Instruction::Real(operator) if both(Datum::Integer) => {
                (position, name_of(operator).to_owned())
            }
            Instruction::Real(_)
                if self.emulator.operand_is(0, Datum::Real)
                    && matches!(self.code[self.previous], Instruction::Push(_)) =>
            {
                return error.label(self.names[self.previous], &PUSHED_HERE).hint(&NO_CONVERSION);
            }
            _ => return error.hint(&NO_CONVERSION),
        };
        error.fix(self.names[position], name).hint(&WRITE_INSTEAD)
    }
}

fn name_of(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "ADD",
        Operator::Subtract => "SUB",
        Operator::Multiply => "MUL",
        Operator::Divide => "DIV",
    }
}
