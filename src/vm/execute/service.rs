//! The instructions that the processor stops for.

use super::Machine;
use super::memory::Memory;
use crate::ast::{InputUnit, OutputFormat, Type};
use crate::runtime::Trap;
use crate::vm::bytecode::{
    Address, CELL_BYTES, Cell, Initialiser, Instruction, Register, Scalar, TextId, TextInstruction,
};

/// Where the registers of a service are.
pub(super) trait Registers {
    /// Operands are asked for once each, in the order of [`Instruction::operands`].
    fn get(&mut self, memory: &Memory, register: Register) -> Cell;

    fn set(&mut self, memory: &mut Memory, register: Register, value: Cell);

    #[inline]
    fn resolve(&mut self, memory: &Memory, address: Address) -> usize {
        self.get(memory, address.base).low() as usize + address.offset as usize
    }
}

/// Each register is in its own cell.
pub(super) struct InMemory;

impl Registers for InMemory {
    #[inline]
    fn get(&mut self, memory: &Memory, register: Register) -> Cell {
        memory.get(register)
    }

    #[inline]
    fn set(&mut self, memory: &mut Memory, register: Register, value: Cell) {
        memory.set(register, value);
    }
}

impl Machine<'_, '_> {
    #[inline(always)]
    pub(super) fn serve(
        &mut self,
        instruction: &Instruction,
        registers: &mut impl Registers,
    ) -> Result<(), Trap> {
        match *instruction {
            Instruction::Read { unit, scalar, to } => {
                let value = self.read(unit, scalar)?;
                registers.set(&mut self.memory, to, value);
            }
            Instruction::Write { format, from } => {
                self.write(registers.get(&self.memory, from), format)?
            }
            Instruction::Clear { address, bytes } => {
                self.memory.clear(registers.resolve(&self.memory, address), bytes)
            }
            Instruction::Copy { destination, source, bytes } => {
                let destination = registers.resolve(&self.memory, destination);
                self.memory.copy(destination, registers.resolve(&self.memory, source), bytes)
            }
            Instruction::Initialise { address, values } => {
                let address = registers.resolve(&self.memory, address);
                self.initialise(address, &self.bytecode.initialisers[values.0 as usize])?
            }
            Instruction::Text(instruction) => self.serve_any_text(instruction, registers)?,
            Instruction::MissingReturn => return Err(Trap::MissingReturn),
            _ => unreachable!("the processor runs {instruction:?} itself"),
        }
        Ok(())
    }

    #[inline(always)]
    fn read(&mut self, unit: InputUnit, scalar: Scalar) -> Result<Cell, Trap> {
        let type_ = match scalar {
            Scalar::Real => return self.console.read_real(unit).map(Cell::from),
            Scalar::Int => &Type::Int,
            Scalar::Char => &Type::Char,
            Scalar::Bool => &Type::Bool,
        };
        self.console.read_int(unit, type_).map(Cell::from)
    }

    #[inline(always)]
    fn write(&mut self, value: Cell, format: OutputFormat) -> Result<(), Trap> {
        match format {
            OutputFormat::SixDecimals | OutputFormat::Shortest => {
                self.console.write_real(value.real(), format)
            }
            _ => self.console.write_int(value.int(), format),
        }
    }

    #[inline(never)]
    fn initialise(&mut self, address: usize, initialiser: &Initialiser) -> Result<(), Trap> {
        for pattern in &initialiser.patterns {
            if !initialiser.holds_texts {
                self.memory.fill(address, initialiser.width, pattern);
                continue;
            }
            // Each cell owns its string, so these cannot be copied as bytes.
            for time in 0..pattern.times {
                let start = address + (pattern.start + time * pattern.period) as usize;
                for (cell, value) in (start..).step_by(CELL_BYTES as usize).zip(&pattern.values) {
                    let text = self.texts.literal(TextId(value.low()));
                    self.texts.store(self.memory.cell_at(cell), text)?;
                }
            }
        }
        Ok(())
    }

    /// Out of line, to keep the path of input and output short.
    #[inline(never)]
    fn serve_any_text(
        &mut self,
        instruction: TextInstruction,
        registers: &mut impl Registers,
    ) -> Result<(), Trap> {
        self.serve_text(instruction, registers)
    }

    #[inline(always)]
    pub(super) fn serve_text(
        &mut self,
        instruction: TextInstruction,
        registers: &mut impl Registers,
    ) -> Result<(), Trap> {
        let Self { texts, memory, console, .. } = self;
        match instruction {
            TextInstruction::Literal(id) => texts.push(texts.literal(id)),
            TextInstruction::Load(address) => {
                texts.push(texts.load(*memory.cell_at(registers.resolve(memory, address))))
            }
            TextInstruction::Store(address) => {
                let text = texts.pop();
                texts.store(memory.cell_at(registers.resolve(memory, address)), text)
            }
            TextInstruction::Append(address) => {
                texts.append(memory.cell_at(registers.resolve(memory, address)))
            }
            TextInstruction::Release(address) => {
                texts.release(memory.cell_at(registers.resolve(memory, address)))
            }
            TextInstruction::Discard => {
                texts.pop();
                Ok(())
            }
            TextInstruction::Join => texts.join(),
            TextInstruction::Equal(to) => {
                let (right, left) = (texts.pop(), texts.pop());
                registers.set(memory, to, (left == right).into());
                Ok(())
            }
            TextInstruction::Read(unit) => texts.push(console.read_text(unit, &texts.heap)?),
            TextInstruction::Write => console.write_text(&texts.pop().content()),
        }
    }
}
