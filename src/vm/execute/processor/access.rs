//! Reading and writing registers, which is unchecked, and memory, which is checked.

use super::Core;
use super::semantics::Flow;
use crate::vm::bytecode::{CELL_BYTES, Cell, FrameHeader, Group, Register, Width};

impl Core<'_> {
    #[inline(always)]
    pub(super) fn get(&self, register: Register) -> Cell {
        match register {
            Register::LATEST => self.latest,
            Register::LATEST_REAL => self.latest_real.into(),
            // SAFETY: the core is always at a slot.
            Register::IMMEDIATE => unsafe { (*self.slot).immediate },
            // SAFETY: every register of verified code is in memory.
            _ => Cell(unsafe { self.memory.add(register.cell()).read() }),
        }
    }

    /// Gives a result that is not a real.
    #[inline(always)]
    pub(super) fn set(&mut self, register: Register, value: impl Into<Cell>) -> Flow {
        self.latest = value.into();
        if register != Register::LATEST {
            // SAFETY: every register of verified code is in memory.
            unsafe { self.memory.add(register.cell()).write(self.latest.0) };
        }
        Flow::Next
    }

    /// Gives a result that may be a real.
    #[inline(always)]
    pub(super) fn set_any(&mut self, register: Register, value: Cell) -> Flow {
        self.latest_real = value.real();
        self.set(register, value)
    }

    #[inline(always)]
    pub(super) fn read(&self, address: u64, width: Width) -> Option<Cell> {
        let pointer = self.pointer(address, 0)?;
        // SAFETY: see `pointer`.
        Some(unsafe {
            match width {
                Width::Byte => i32::from(pointer.cast::<i8>().read()).into(),
                Width::Word => pointer.cast::<i32>().read_unaligned().into(),
                Width::Cell => Cell(pointer.read_unaligned()),
            }
        })
    }

    #[inline(always)]
    pub(super) fn write(&mut self, address: u64, width: Width, value: Cell) -> Option<Flow> {
        let pointer = self.pointer(address, 0)?;
        // SAFETY: see `pointer`.
        unsafe {
            match width {
                Width::Byte => pointer.cast::<i8>().write(value.int() as i8),
                Width::Word => pointer.cast::<i32>().write_unaligned(value.int()),
                Width::Cell => pointer.write_unaligned(value.0),
            }
        }
        Some(Flow::Next)
    }

    /// Reads all the registers before it writes any cell, since those may be the same.
    #[inline(always)]
    pub(super) fn write_group(&mut self, address: u64, count: u8, group: Group) -> Option<Flow> {
        let pointer = self.pointer_to_cells(address, count)?;
        // An array's `map` and `into_iter` are not always inlined, which spoils the last call.
        let [first, second, third, fourth] = group.0;
        let values = [self.get(first), self.get(second), self.get(third), self.get(fourth)];
        for (index, value) in values.iter().enumerate().take(count.into()) {
            // SAFETY: see `pointer_to_cells`.
            unsafe { pointer.add(index).write_unaligned(value.0) };
        }
        Some(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn read_group(&mut self, address: u64, count: u8, group: Group) -> Option<Flow> {
        let pointer = self.pointer_to_cells(address, count)?;
        for (index, &register) in group.0.iter().enumerate().take(count.into()) {
            // SAFETY: see `pointer_to_cells`.
            self.set(register, Cell(unsafe { pointer.add(index).read_unaligned() }));
        }
        Some(Flow::Next)
    }

    #[inline(always)]
    pub(super) fn read_header(&self, frame: u64) -> Option<FrameHeader> {
        // SAFETY: see `pointer`. Any bits make a header.
        self.pointer(frame, 0)
            .map(|pointer| unsafe { pointer.cast::<FrameHeader>().read_unaligned() })
    }

    /// Fails unless the frame has `room` bytes.
    #[inline(always)]
    pub(super) fn write_header(
        &mut self,
        frame: u64,
        room: u32,
        header: FrameHeader,
    ) -> Option<()> {
        // SAFETY: see `pointer`.
        self.pointer(frame, room)
            .map(|pointer| unsafe { pointer.cast::<FrameHeader>().write_unaligned(header) })
    }

    /// A pointer to `address`, if memory goes on for `count` cells.
    #[inline(always)]
    fn pointer_to_cells(&self, address: u64, count: u8) -> Option<*mut u64> {
        self.pointer(address, u32::from(count.saturating_sub(1)) * CELL_BYTES)
    }

    /// A pointer to `address`, if memory goes on for `room` bytes and a frame header more.
    #[inline(always)]
    fn pointer(&self, address: u64, room: u32) -> Option<*mut u64> {
        let fits = address + u64::from(room) <= self.context.highest_address;
        fits.then_some(self.memory.wrapping_byte_add(address as usize))
    }
}
