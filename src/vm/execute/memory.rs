//! The one memory that holds registers, arrays and the stack.

use crate::runtime::Trap;
use crate::vm::bytecode::{Bytecode, CELL_BYTES, Cell, Pattern, Register, Width};

/// The stack that a run starts with, and the most that it is grown by beyond what is needed.
const STACK_STEP_CELLS: usize = 1 << 13;

/// Addresses are 32 bits.
const MOST_CELLS: usize = (u32::MAX / CELL_BYTES) as usize;

pub(super) struct Memory {
    pub cells: Vec<u64>,
}

impl Memory {
    pub fn new(bytecode: &Bytecode) -> Result<Self, Trap> {
        // Pages that come zeroed from the system cost nothing until they are used.
        let count = bytecode.fixed_cells as usize + STACK_STEP_CELLS;
        let cells = bytemuck::try_zeroed_vec(count).map_err(|()| Trap::OutOfMemory)?;
        let mut memory = Self { cells };
        let constants = &mut memory.cells[bytecode.first_constant.cell()..];
        constants.iter_mut().zip(&bytecode.constants).for_each(|(cell, value)| *cell = value.0);
        memory.set(Register::FRAME, (bytecode.fixed_cells * CELL_BYTES).into());
        Ok(memory)
    }

    /// Makes room for at least `bytes` bytes in all.
    pub fn grow(&mut self, bytes: u64) -> Result<(), Trap> {
        let count = usize::try_from(bytes.div_ceil(CELL_BYTES.into()))
            .ok()
            .and_then(|count| count.checked_add(STACK_STEP_CELLS))
            .filter(|&count| count <= MOST_CELLS)
            .ok_or(Trap::OutOfMemory)?;
        let more = count.saturating_sub(self.cells.len());
        (self.cells.try_reserve(more).or_else(|_| self.cells.try_reserve_exact(more)))
            .map_err(|_| Trap::OutOfMemory)?;
        self.cells.resize(self.cells.len() + more, 0);
        Ok(())
    }

    pub fn get(&self, register: Register) -> Cell {
        Cell(self.cells[register.cell()])
    }

    pub fn set(&mut self, register: Register, value: Cell) {
        self.cells[register.cell()] = value.0;
    }

    /// From a frame's header: the position of the `Call` that made it, and the caller's frame.
    pub fn caller(&self, frame: u32) -> (usize, u32) {
        let [resume, outer]: [u32; 2] = bytemuck::cast(self.cells[(frame / CELL_BYTES) as usize]);
        (resume as usize - 1, outer)
    }

    pub fn clear(&mut self, address: usize, bytes: u32) {
        self.bytes()[address..][..bytes as usize].fill(0);
    }

    pub fn copy(&mut self, destination: usize, source: usize, bytes: u32) {
        self.bytes().copy_within(source..source + bytes as usize, destination);
    }

    /// Lays a pattern down in the array at `address`.
    #[inline(never)]
    pub fn fill(&mut self, address: usize, width: Width, pattern: &Pattern) {
        let period = pattern.period as usize;
        let bytes = &mut self.bytes()[address + pattern.start as usize..];
        let bytes = &mut bytes[..period * pattern.times as usize];
        for (element, value) in bytes.chunks_mut(width as usize).zip(&pattern.values) {
            match width {
                Width::Byte => element[0] = value.low() as u8,
                Width::Word => element.copy_from_slice(&value.low().to_ne_bytes()),
                Width::Cell => element.copy_from_slice(&value.0.to_ne_bytes()),
            }
        }
        let mut done = period;
        while done < bytes.len() {
            bytes.copy_within(..done.min(bytes.len() - done), done);
            done *= 2;
        }
    }

    fn bytes(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.cells)
    }
}
