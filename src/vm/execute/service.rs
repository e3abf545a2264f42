//! The instructions that the processor stops for.

use super::Machine;
use crate::ast::{InputUnit, OutputFormat, Type};
use crate::runtime::Trap;
use crate::vm::bytecode::{Cell, Instruction, Scalar, TextInstruction};

impl Machine<'_, '_> {
    #[inline]
    pub(super) fn serve(&mut self, instruction: &Instruction) -> Result<(), Trap> {
        match *instruction {
            Instruction::Read { unit, scalar, to } => {
                let value = self.read(unit, scalar)?;
                self.memory.set(to, value);
            }
            Instruction::Write { format, from } => self.write(self.memory.get(from), format)?,
            Instruction::Clear { address, bytes } => self.memory.clear(address, bytes),
            Instruction::Copy { destination, source, bytes } => {
                self.memory.copy(destination, source, bytes)
            }
            Instruction::Repeat { address, period, bytes } => {
                self.memory.repeat(address, period, bytes)
            }
            Instruction::Text(instruction) => self.serve_text(instruction)?,
            Instruction::MissingReturn => return Err(Trap::MissingReturn),
            _ => unreachable!("the processor runs {instruction:?} itself"),
        }
        Ok(())
    }

    #[inline]
    fn read(&mut self, unit: InputUnit, scalar: Scalar) -> Result<Cell, Trap> {
        let type_ = match scalar {
            Scalar::Real => return self.console.read_real(unit).map(Cell::from),
            Scalar::Int => &Type::Int,
            Scalar::Char => &Type::Char,
            Scalar::Bool => &Type::Bool,
        };
        self.console.read_int(unit, type_).map(Cell::from)
    }

    #[inline]
    fn write(&mut self, value: Cell, format: OutputFormat) -> Result<(), Trap> {
        match format {
            OutputFormat::SixDecimals | OutputFormat::Shortest => {
                self.console.write_real(value.real(), format)
            }
            _ => self.console.write_int(value.int(), format),
        }
    }

    fn serve_text(&mut self, instruction: TextInstruction) -> Result<(), Trap> {
        let Self { texts, memory, console, .. } = self;
        match instruction {
            TextInstruction::Literal(id) => texts.push(texts.literal(id)),
            TextInstruction::Load(address) => texts.push(texts.load(*memory.cell_at(address))),
            TextInstruction::Store(address) => {
                let text = texts.pop();
                texts.store(memory.cell_at(address), text)
            }
            TextInstruction::Release(address) => texts.release(memory.cell_at(address)),
            TextInstruction::Discard => {
                texts.pop();
                Ok(())
            }
            TextInstruction::Join => {
                let (right, left) = (texts.pop(), texts.pop());
                texts.push(texts.heap.concatenate(&left, &right)?)
            }
            TextInstruction::Equal(to) => {
                let (right, left) = (texts.pop(), texts.pop());
                memory.set(to, (left == right).into());
                Ok(())
            }
            TextInstruction::Read(unit) => texts.push(console.read_text(unit, &texts.heap)?),
            TextInstruction::Write => console.write_text(&texts.pop().content()),
        }
    }
}
