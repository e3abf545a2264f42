//! What each quick instruction does.
//!
//! # Safety
//!
//! Registers are read, and jumps followed, without checks. That rests on [`Verified`]
//! and on the assertions in [`Processor::run`]. Every address that comes from a value,
//! a return address included, is checked against the end of memory or of the code, so
//! no fault in the compiler can make this unsound.

#![allow(unsafe_code)]

use super::dispatch::{self, Handler};
use super::memory::Memory;
use crate::ast::Direction;
use crate::vm::bytecode::{
    Address, CELL_BYTES, Cell, Cost, Element, Instruction, Label, Operator, Register, Verified,
    Width,
};

/// How many jumps the processor makes before it pauses.
const FUEL: u32 = 1 << 10;

pub(super) struct Processor {
    slots: Box<[Slot]>,
    fixed_cells: usize,
    allowance: Cost,
}

/// An instruction, ready to run. Its target is a distance in bytes, which may be negative.
pub(super) struct Slot {
    pub handler: Handler,
    pub instruction: Instruction,
}

pub(super) struct Stop {
    pub position: usize,
    pub reason: Reason,
}

#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// The instruction has not run yet.
    Paused,
    /// The instruction is for the machine to run.
    Service,
    /// The instruction failed, and changed nothing.
    Failed,
}

/// What handlers need too seldom to keep in the host's registers.
pub(super) struct Context {
    code: *const Slot,
    slots: usize,
    memory_bytes: usize,
    allowance: Cost,
}

/// The processor while it runs. Only [`Processor::run`] makes one.
pub(super) struct Core<'run> {
    /// Always one of the slots.
    pub slot: *const Slot,
    pub memory: *mut u64,
    pub fuel: u32,
    pub context: &'run mut Context,
}

/// What follows an instruction that did not fail.
pub(super) enum Flow {
    Next,
    /// `slot` has been set.
    Jumped,
    Service,
}

impl Processor {
    pub fn new(verified: Verified) -> Self {
        let bytecode = verified.bytecode();
        let slots = bytecode.code.iter().enumerate().map(|(position, &(mut instruction))| {
            if let Some(target) = instruction.target_mut() {
                let distance = (target.index() as i64 - position as i64) * size_of::<Slot>() as i64;
                target.0 = i32::try_from(distance).expect("the limit on source bounds code") as u32;
            }
            Slot { handler: dispatch::handler(&bytecode.code, position), instruction }
        });
        let fixed_cells = bytecode.fixed_cells as usize;
        Self { slots: slots.collect(), fixed_cells, allowance: bytecode.allowance }
    }

    #[inline]
    pub fn run(&mut self, position: usize, memory: &mut Memory) -> Stop {
        assert!(position < self.slots.len() && memory.cells.len() >= self.fixed_cells);
        let code = self.slots.as_ptr();
        let mut context = Context {
            code,
            slots: self.slots.len(),
            memory_bytes: size_of_val(memory.cells.as_slice()),
            allowance: self.allowance,
        };
        let (slot, memory) = (code.wrapping_add(position), memory.cells.as_mut_ptr());
        // SAFETY: the slot is in the code, and memory holds every register, as just asserted.
        let (slot, reason) =
            unsafe { dispatch::start(Core { slot, memory, fuel: FUEL, context: &mut context }) };
        self.allowance = context.allowance;
        Stop { position: (slot.addr() - code.addr()) / size_of::<Slot>(), reason }
    }

    /// What the limits leave for further calls.
    pub fn allowance(&self) -> Cost {
        self.allowance
    }

    /// The position of the call that wrote a frame's first cell.
    pub fn caller(&self, header: u64) -> usize {
        header as usize
    }
}

impl Core<'_> {
    /// Runs the instruction in the current slot. `None` if it fails.
    #[inline(always)]
    pub fn perform(&mut self, instruction: &Instruction) -> Option<Flow> {
        match *instruction {
            Instruction::Move { to, from } => self.set(to, self.get(from)),
            Instruction::Binary { operator, to, left, right } => {
                self.set(to, operator.apply(self.get(left), self.get(right))?)
            }
            Instruction::Accumulate { operator, to, addend, left, right } => {
                let multiply = match operator {
                    Operator::Add | Operator::Subtract => Operator::Multiply,
                    _ => Operator::MultiplyReal,
                };
                let product = multiply.apply(self.get(left), self.get(right))?;
                self.set(to, operator.apply(self.get(addend), product)?)
            }
            Instruction::Quotient { to, from, by } => {
                self.set(to, by.quotient(self.get(from).int()))
            }
            Instruction::Residue { to, from, by } => {
                self.set(to, by.remainder(self.get(from).int()))
            }
            Instruction::Compare { test, to, left, right } => {
                self.set(to, test.holds(self.get(left), self.get(right)))
            }
            Instruction::ToChar { to, from } => self.set(to, self.get(from).to_char()),
            Instruction::ToReal { to, from } => self.set(to, self.get(from).to_real()),

            Instruction::Load { to, address } => {
                self.set(to, self.read(self.resolve(address), Width::Cell)?)
            }
            Instruction::Store { address, from } => {
                self.write(self.resolve(address), Width::Cell, self.get(from))?
            }
            Instruction::View { to, address, length } => {
                self.set(to, Cell::pair(self.resolve(address) as u32, length))
            }
            Instruction::Get { width, to, element } => {
                self.set(to, self.read(self.locate(element, width as u32)?, width)?)
            }
            Instruction::Set { width, element, from } => {
                self.write(self.locate(element, width as u32)?, width, self.get(from))?
            }
            Instruction::Row { to, element, shape } => self.set(to, self.row(element, shape)?),
            Instruction::LazyRow { to, element, shape } => {
                self.set(to, self.row(element, shape).unwrap_or_else(|| self.missing_row(element)))
            }
            Instruction::CheckIndex { element } => self.locate(element, 0).map(|_| Flow::Next)?,
            Instruction::CheckPointer { pointer } => {
                (self.get(pointer).low() != 0).then_some(Flow::Next)?
            }

            Instruction::Jump { target } => self.jump(target),
            Instruction::Branch { test, left, right, target } => {
                if test.holds(self.get(left), self.get(right)) {
                    self.jump(target)
                } else {
                    Flow::Next
                }
            }
            Instruction::Step { direction, counter, last, target } => {
                self.step(direction, counter, last, target)
            }
            Instruction::Call { target, cost, advance, room } => {
                self.call(target, cost, advance, room)?
            }
            Instruction::Return => self.leave()?,
            Instruction::CheckLimits { cost } => {
                self.context.allowance.minus(cost).map(|_| Flow::Next)?
            }

            Instruction::MissingReturn
            | Instruction::Halt
            | Instruction::Read { .. }
            | Instruction::Write { .. }
            | Instruction::Clear { .. }
            | Instruction::Copy { .. }
            | Instruction::Repeat { .. }
            | Instruction::Text(_) => Flow::Service,
        }
        .into()
    }

    #[inline(always)]
    fn step(
        &mut self,
        direction: Direction,
        counter: Register,
        last: Register,
        target: Label,
    ) -> Flow {
        let (value, last) = (self.get(counter).int(), self.get(last).int());
        match direction {
            Direction::Up if value < last => self.set(counter, value + 1),
            Direction::Down if value > last => self.set(counter, value - 1),
            _ => return Flow::Next,
        };
        self.jump(target)
    }

    #[inline(always)]
    fn call(&mut self, target: Label, cost: Cost, advance: u32, room: u32) -> Option<Flow> {
        let allowance = self.context.allowance.minus(cost)?;
        let frame = self.resolve(Address { base: Register::FRAME, offset: advance });
        if frame + u64::from(room) > self.context.memory_bytes as u64 {
            return None;
        }
        let position = (self.slot.addr() - self.context.code.addr()) / size_of::<Slot>();
        self.write(frame, Width::Cell, Cell(position as u64))?;
        self.set(Register::FRAME, frame as u32);
        self.context.allowance = allowance;
        Some(self.jump(target))
    }

    #[inline(always)]
    fn leave(&mut self) -> Option<Flow> {
        let frame = self.get(Register::FRAME).low();
        let position = self.read(frame.into(), Width::Cell)?.0 as usize;
        // SAFETY: these are the slots that `Processor::run` borrows.
        let slots = unsafe { std::slice::from_raw_parts(self.context.code, self.context.slots) };
        let Instruction::Call { cost, advance, .. } = slots.get(position)?.instruction else {
            return None;
        };
        self.set(Register::FRAME, frame - advance);
        self.context.allowance.calls += cost.calls;
        self.context.allowance.cells += cost.cells;
        // A call falls through, so it is not the last instruction.
        self.slot = self.context.code.wrapping_add(position + 1);
        Some(Flow::Jumped)
    }

    #[inline(always)]
    fn jump(&mut self, distance: Label) -> Flow {
        self.slot = self.slot.wrapping_byte_offset(distance.0 as i32 as isize);
        Flow::Jumped
    }

    #[inline(always)]
    fn index(&self, element: Element) -> i32 {
        self.get(element.index).int().wrapping_add(element.offset)
    }

    /// The address of an element of `size` bytes, if its index is in range.
    #[inline(always)]
    fn locate(&self, element: Element, size: u32) -> Option<u64> {
        let (view, index) = (self.get(element.view), self.index(element));
        view.has_index(index)
            .then(|| u64::from(view.low()) + u64::from(index as u32) * u64::from(size))
    }

    #[inline(always)]
    fn row(&self, element: Element, shape: Register) -> Option<Cell> {
        let shape = self.get(shape);
        Some(Cell::pair(self.locate(element, shape.low())? as u32, shape.high()))
    }

    #[inline(always)]
    fn missing_row(&self, element: Element) -> Cell {
        Cell::pair(self.index(element) as u32, self.get(element.view).high().wrapping_neg())
    }

    #[inline(always)]
    fn resolve(&self, address: Address) -> u64 {
        u64::from(self.get(address.base).low()) + u64::from(address.offset)
    }

    #[inline(always)]
    fn get(&self, register: Register) -> Cell {
        // SAFETY: every register of verified code is in memory.
        Cell(unsafe { self.memory.add(register.cell()).read() })
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: impl Into<Cell>) -> Flow {
        // SAFETY: every register of verified code is in memory.
        unsafe { self.memory.add(register.cell()).write(value.into().0) };
        Flow::Next
    }

    /// A pointer to `address`, if a whole cell there would lie in memory.
    #[inline(always)]
    fn pointer(&self, address: u64) -> Option<*mut u64> {
        let fits = address + u64::from(CELL_BYTES) <= self.context.memory_bytes as u64;
        fits.then(|| self.memory.wrapping_byte_add(address as usize))
    }

    #[inline(always)]
    fn read(&self, address: u64, width: Width) -> Option<Cell> {
        let pointer = self.pointer(address)?;
        // SAFETY: there is a cell's worth of memory at the pointer.
        Some(unsafe {
            match width {
                Width::Byte => i32::from(pointer.cast::<i8>().read()).into(),
                Width::Word => pointer.cast::<i32>().read_unaligned().into(),
                Width::Cell => Cell(pointer.read_unaligned()),
            }
        })
    }

    #[inline(always)]
    fn write(&mut self, address: u64, width: Width, value: Cell) -> Option<Flow> {
        let pointer = self.pointer(address)?;
        // SAFETY: there is a cell's worth of memory at the pointer.
        unsafe {
            match width {
                Width::Byte => pointer.cast::<i8>().write(value.int() as i8),
                Width::Word => pointer.cast::<i32>().write_unaligned(value.int()),
                Width::Cell => pointer.write_unaligned(value.0),
            }
        }
        Some(Flow::Next)
    }
}
