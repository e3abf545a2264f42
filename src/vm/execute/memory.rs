//! The one memory that holds registers, arrays and the stack.

use crate::runtime::{Trap, sparse};
use crate::vm::bytecode::{Bytecode, CELL_BYTES, Cell, FrameHeader, Pattern, Register, Width};

/// Addresses are 32 bits.
const MAX_MEMORY_CELLS: usize = (u32::MAX / CELL_BYTES) as usize;

pub(super) struct Memory {
    pub cells: Vec<u64>,
}

impl Memory {
    pub fn new(bytecode: &Bytecode) -> Result<Self, Trap> {
        let (mut memory, stack) = (Self { cells: Vec::new() }, bytecode.fixed_cells * CELL_BYTES);
        memory.grow(stack.into())?;
        let constants = &mut memory.cells[bytecode.first_constant.cell()..];
        constants.iter_mut().zip(&bytecode.constants).for_each(|(cell, value)| *cell = value.0);
        memory.set(Register::FRAME, stack.into());
        Ok(memory)
    }

    /// Makes room for `bytes` bytes in all, and for the frame header that may follow them.
    pub fn grow(&mut self, bytes: u64) -> Result<(), Trap> {
        let count = (bytes + u64::from(FrameHeader::BYTES)).div_ceil(CELL_BYTES.into());
        let count = usize::try_from(count).ok().filter(|&count| count <= MAX_MEMORY_CELLS);
        Ok(sparse::grow(&mut self.cells, count.ok_or(Trap::OutOfMemory)?, MAX_MEMORY_CELLS)?)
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
        sparse::clear(&mut self.bytes()[address..][..bytes as usize]);
    }

    pub fn copy(&mut self, destination: usize, source: usize, bytes: u32) {
        sparse::copy_within(self.bytes(), source, destination, bytes as usize);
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
            sparse::copy_within(bytes, 0, done, done.min(bytes.len() - done));
            done *= 2;
        }
    }

    fn bytes(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.cells)
    }
}
