//! The instructions that the processor stops for.

use super::Machine;
use super::memory::Memory;
use crate::ast::{InputUnit, OutputFormat, Type};
use crate::runtime::Trap;
use crate::vm::bytecode::{
    Address, Cell, Handle, Initialiser, Instruction, Register, Scalar, TextInstruction,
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

    #[inline]
    fn handle(&mut self, memory: &Memory, register: Register) -> Handle {
        Handle(self.get(memory, register).low())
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
                let Initialiser { width, patterns } =
                    &self.bytecode.initialisers[values.0 as usize];
                patterns.iter().for_each(|pattern| self.memory.fill(address, *width, pattern))
            }
            Instruction::Text(instruction) => self.serve_text(instruction, registers)?,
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

    #[inline(always)]
    fn serve_text(
        &mut self,
        instruction: TextInstruction,
        registers: &mut impl Registers,
    ) -> Result<(), Trap> {
        let Self { texts, memory, console, .. } = self;
        match instruction {
            TextInstruction::Retain { from } => texts.retain(registers.handle(memory, from)),
            TextInstruction::Release { from } => texts.release(registers.handle(memory, from))?,
            TextInstruction::Join { to, left, right } => {
                let [left, right] = [left, right].map(|each| registers.handle(memory, each));
                registers.set(memory, to, texts.join(left, right)?.0.into());
            }
            TextInstruction::Equal { to, left, right } => {
                let [left, right] = [left, right].map(|each| registers.handle(memory, each));
                registers.set(
                    memory,
                    to,
                    (left == right || texts.get(left) == texts.get(right)).into(),
                );
            }
            TextInstruction::Read { unit, to } => {
                let line = texts.add(console.read_text(unit, &texts.heap)?)?;
                registers.set(memory, to, line.0.into());
            }
            TextInstruction::Write { from } => {
                console.write_string(texts.get(registers.handle(memory, from)))?
            }
        }
        Ok(())
    }
}
