//! The one memory that holds registers, arrays and the stack.

use std::ops::Range;

use crate::runtime::Trap;
use crate::vm::bytecode::{Address, Bytecode, CELL_BYTES, Cell, Register};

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

    /// The first two fields of a frame's header: where to resume, and the caller's frame.
    pub fn link(&self, frame: u32) -> [u32; 2] {
        bytemuck::cast(self.cells[(frame / CELL_BYTES) as usize])
    }

    pub fn cell_at(&mut self, address: Address) -> &mut u64 {
        let index = self.resolve(address) / CELL_BYTES as usize;
        &mut self.cells[index]
    }

    pub fn clear(&mut self, address: Address, bytes: u32) {
        let range = self.range(address, bytes);
        self.bytes()[range].fill(0);
    }

    pub fn copy(&mut self, destination: Address, source: Address, bytes: u32) {
        let (source, destination) = (self.range(source, bytes), self.resolve(destination));
        self.bytes().copy_within(source, destination);
    }

    pub fn repeat(&mut self, address: Address, period: u32, bytes: u32) {
        let range = self.range(address, bytes);
        let bytes = &mut self.bytes()[range];
        let mut done = period as usize;
        while done < bytes.len() {
            bytes.copy_within(..done.min(bytes.len() - done), done);
            done *= 2;
        }
    }

    fn resolve(&self, address: Address) -> usize {
        self.get(address.base).low() as usize + address.offset as usize
    }

    fn range(&self, address: Address, bytes: u32) -> Range<usize> {
        let start = self.resolve(address);
        start..start + bytes as usize
    }

    fn bytes(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.cells)
    }
}
