//! What each quick instruction does.

use super::Core;
use crate::ast::Direction;
use crate::vm::bytecode::{
    Address, Cell, Cost, Element, FrameHeader, Instruction, Label, Operator, Register, Width,
};

/// What follows an instruction that did not fail.
pub(super) enum Flow {
    Next,
    /// The core is at the slot that was jumped to.
    Jumped,
    Service,
}

impl Core<'_> {
    /// Runs `instruction`, which is the one in the current slot. `None` if it fails.
    #[inline(always)]
    pub(super) fn perform(&mut self, instruction: Instruction) -> Option<Flow> {
        Some(match instruction {
            Instruction::Move { to, from } => self.set_any(to, self.get(from)),
            Instruction::Binary { operator, to, left, right } => {
                self.arithmetic(operator, to, self.get(left), self.get(right))?
            }
            Instruction::Accumulate { operator, to, addend, left, right } => {
                let product = operator.multiplication().apply(self.get(left), self.get(right))?;
                self.arithmetic(operator, to, self.get(addend), product)?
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
            Instruction::ToReal { to, from } => self.set_any(to, self.get(from).to_real()),

            Instruction::Load { to, address } => {
                self.load(to, self.resolve(address), Width::Cell)?
            }
            Instruction::Store { address, from } => {
                self.write(self.resolve(address), Width::Cell, self.get(from))?
            }
            Instruction::View { to, address, length } => {
                self.set(to, Cell::pair(self.resolve(address) as u32, length))
            }
            Instruction::Get { width, to, element } => {
                self.load(to, self.locate(element, width as u32)?, width)?
            }
            Instruction::Set { width, element, from } => {
                self.write(self.locate(element, width as u32)?, width, self.get(from))?
            }
            Instruction::Row { to, element, shape } => self.set(to, self.row(element, shape)?),
            Instruction::LazyRow { to, element, shape } => match self.row(element, shape) {
                Some(row) => self.set(to, row),
                None => self.set(to, self.missing_row(element)),
            },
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
            Instruction::Save { count, offset, group } => {
                self.write_group(self.in_frame(offset), count, group)?
            }
            Instruction::Restore { count, offset, group } => {
                self.read_group(self.in_frame(offset), count, group)?
            }
            Instruction::Pass { count, address, group } => {
                self.write_group(address.into(), count, group)?
            }
            Instruction::Call { target, cost, advance, room } => {
                self.call(target, cost, advance, room)?
            }
            Instruction::Return => self.leave()?,
            Instruction::CheckLimits { cost } => {
                self.context.allowance.pay(cost).map(|_| Flow::Next)?
            }

            Instruction::MissingReturn
            | Instruction::Halt
            | Instruction::Read { .. }
            | Instruction::Write { .. }
            | Instruction::Clear { .. }
            | Instruction::Copy { .. }
            | Instruction::Initialise { .. }
            | Instruction::Text(_) => Flow::Service,
        })
    }

    #[inline(always)]
    fn arithmetic(
        &mut self,
        operator: Operator,
        to: Register,
        left: Cell,
        right: Cell,
    ) -> Option<Flow> {
        let value = operator.apply(left, right)?;
        Some(if operator.is_real() { self.set_any(to, value) } else { self.set(to, value) })
    }

    #[inline(always)]
    fn load(&mut self, to: Register, address: u64, width: Width) -> Option<Flow> {
        let value = self.read(address, width)?;
        Some(if width == Width::Cell { self.set_any(to, value) } else { self.set(to, value) })
    }

    #[inline(always)]
    fn resolve(&self, address: Address) -> u64 {
        u64::from(self.get(address.base).low()) + u64::from(address.offset)
    }

    #[inline(always)]
    fn in_frame(&self, offset: u32) -> u64 {
        self.resolve(Address { base: Register::FRAME, offset })
    }

    #[inline(always)]
    fn index(&self, element: Element) -> i32 {
        self.get(element.index).int().wrapping_add(element.offset)
    }

    /// The address of an element of `size` bytes, if its index is in range.
    #[inline(always)]
    fn locate(&self, element: Element, size: u32) -> Option<u64> {
        let (view, index) = (self.get(element.view), self.index(element));
        let distance = u64::from(index as u32) * u64::from(size);
        view.has_index(index).then_some(u64::from(view.low()) + distance)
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
    fn jump(&mut self, distance: Label) -> Flow {
        self.slot = self.slot.wrapping_byte_offset(distance.0 as i32 as isize);
        Flow::Jumped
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
        let outer = self.get(Register::FRAME).low();
        let frame = u64::from(outer) + u64::from(advance);
        let allowance = self.context.allowance;
        let left = allowance.pay(cost)?;
        let header = FrameHeader { resume: self.get(Register::IMMEDIATE).low(), outer, allowance };
        self.write_header(frame, room, header)?;
        self.set(Register::FRAME, frame as u32);
        self.context.allowance = left;
        Some(self.jump(target))
    }

    #[inline(always)]
    fn leave(&mut self) -> Option<Flow> {
        let header = self.read_header(self.get(Register::FRAME).low().into())?;
        let resume = Some(header.resume as usize).filter(|&resume| resume < self.context.slots)?;
        self.slot = self.context.code.wrapping_add(resume);
        self.set(Register::FRAME, header.outer);
        self.context.allowance = header.allowance;
        Some(Flow::Jumped)
    }
}
