//! Runs MP, and stops at the first thing that no correct compiler would ask for.

use super::cell::Content;
use super::stack::Stack;
use super::{Address, Base, Datum, Instruction, Operator};
use crate::ast::{InputUnit, OutputFormat, Type};
use crate::machine::drive::{Execution, Flow, Processor};
use crate::machine::messages::*;
use crate::runtime::{Console, MAX_CALLS, Trap};

pub(in crate::machine) struct Emulator<'code> {
    code: &'code [Instruction],
    position: usize,
    stack: Stack,
    /// Indexed by [`Base`].
    bases: [u32; 3],
    calls_under_way: usize,
}

impl Processor for Emulator<'_> {
    fn position(&self) -> usize {
        self.position
    }

    #[inline(always)]
    fn step(&mut self, console: &mut Console) -> Execution<Flow> {
        let instruction = self.code[self.position];
        self.position += 1;
        match instruction {
            Instruction::Start => {
                self.stack.drop(self.stack.height())?;
                (self.bases, self.calls_under_way) = Default::default();
            }
            Instruction::Halt => return Ok(Flow::Halt),
            Instruction::Allocate(count) => self.stack.allocate(count as usize)?,
            Instruction::Drop(count) => self.stack.drop(count as usize)?,
            Instruction::Push(cell) => self.stack.push(cell)?,
            Instruction::Copy => {
                let top = self.stack.pop()?;
                self.stack.push(top)?;
                self.stack.push(top)?;
            }
            Instruction::Load(address) => self.load(self.resolve(address))?,
            Instruction::Store(address) => self.store(self.resolve(address))?,
            Instruction::LoadAddress(address) => {
                self.stack.push(Content::Integer(self.resolve(address) as i32))?
            }
            Instruction::LoadThrough(address) => self.load(self.follow(address)?)?,
            Instruction::StoreThrough(address) => self.store(self.follow(address)?)?,
            Instruction::LoadElement(base) => {
                let offset = self.stack.pop()?.integer()?;
                self.load(self.resolve(Address { base, offset }))?;
            }
            Instruction::StoreElement(base) => {
                let (value, offset) = (self.stack.pop()?, self.stack.pop()?.integer()?);
                self.stack.store(self.resolve(Address { base, offset }), value)?;
            }
            Instruction::Integer(operator) => {
                let (right, left) = (self.stack.pop()?, self.stack.pop()?);
                let value = on_integers(operator, left.integer()?, right.integer()?)?;
                self.stack.push(Content::Integer(value))?;
            }
            Instruction::Real(operator) => {
                let (right, left) = (self.stack.pop()?, self.stack.pop()?);
                self.stack.push(Content::Real(on_reals(operator, left.real()?, right.real()?)))?;
            }
            Instruction::Jump(target) => self.position = target as usize,
            Instruction::JumpIfZero(target) => self.jump_if(|value| value == 0.0, target)?,
            Instruction::JumpIfPositive(target) => self.jump_if(|value| value > 0.0, target)?,
            Instruction::Call(target) => self.call(target)?,
            Instruction::Enter(base) => {
                self.stack.push(Content::SavedBase(self.bases[base as usize]))?;
                self.bases[base as usize] = self.stack.height() as u32;
            }
            Instruction::Return(base, arguments) => self.leave(base, arguments)?,
            Instruction::Get(datum) => self.get(datum, console)?,
            Instruction::Put(datum) => self.put(datum, console)?,
        }
        Ok(Flow::Continue)
    }

    fn stack_height(&self) -> usize {
        self.stack.height()
    }

    fn show_cell(&self, index: usize) -> String {
        self.stack.load(index as i64).map(|cell| cell.to_string()).unwrap_or_default()
    }

    fn show_registers(&self) -> String {
        format!("S={} D[1]={}", self.top(), self.bases[Base::Frame as usize])
    }
}

impl<'code> Emulator<'code> {
    pub fn new(code: &'code [Instruction]) -> Self {
        Self { code, position: 0, stack: Stack::default(), bases: [0; 3], calls_under_way: 0 }
    }

    /// After a fault: whether the left (0) or right (1) operand would do as a `datum`.
    pub fn operand_is(&self, position: usize, datum: Datum) -> bool {
        self.stack.popped(position).is_some_and(|cell| match datum {
            Datum::Real => cell.real().is_ok(),
            Datum::Integer | Datum::Character => cell.integer().is_ok(),
        })
    }

    /// `D[1]`
    pub fn frame_base(&self) -> usize {
        self.bases[Base::Frame as usize] as usize
    }

    /// The address that the next instruction loads from or stores in, if it does either.
    pub fn accessed(&self) -> Option<i64> {
        let element = |base, depth| {
            let offset = self.stack.load(self.top() - depth).ok()?.integer().ok()?;
            Some(self.resolve(Address { base, offset }))
        };
        match *self.code.get(self.position)? {
            Instruction::Load(address) | Instruction::Store(address) => Some(self.resolve(address)),
            Instruction::LoadThrough(address) | Instruction::StoreThrough(address) => {
                self.follow(address).ok()
            }
            Instruction::LoadElement(base) => element(base, 0),
            Instruction::StoreElement(base) => element(base, 1),
            _ => None,
        }
    }

    fn top(&self) -> i64 {
        self.stack.height() as i64 - 1
    }

    #[inline]
    fn resolve(&self, Address { base, offset }: Address) -> i64 {
        i64::from(self.bases[base as usize]) + i64::from(offset)
    }

    #[inline]
    fn follow(&self, address: Address) -> Execution<i64> {
        self.stack.load(self.resolve(address))?.integer().map(i64::from)
    }

    #[inline]
    fn load(&mut self, address: i64) -> Execution {
        self.stack.push(self.stack.load(address)?)
    }

    #[inline]
    fn store(&mut self, address: i64) -> Execution {
        let value = self.stack.pop()?;
        self.stack.store(address, value)
    }

    #[inline]
    fn jump_if(&mut self, holds: impl Fn(f64) -> bool, target: u32) -> Execution {
        if holds(self.stack.pop()?.number()?) {
            self.position = target as usize;
        }
        Ok(())
    }

    fn call(&mut self, target: u32) -> Execution {
        if self.calls_under_way == MAX_CALLS {
            return Err(Trap::TooManyCalls.into());
        }
        self.calls_under_way += 1;
        self.stack.push(Content::ReturnAddress(self.position as u32))?;
        self.position = target as usize;
        Ok(())
    }

    fn leave(&mut self, base: Base, arguments: u32) -> Execution {
        let link = |offset| {
            self.stack.load(self.resolve(Address { base, offset })).map(|cell| cell.content())
        };
        let expected = self.resolve(Address { base, offset: -1 });
        match (link(-2), link(-1)) {
            (Ok(Content::ReturnAddress(position)), Ok(Content::SavedBase(saved)))
                if self.top() == expected =>
            {
                self.stack.drop(2)?;
                (self.position, self.bases[base as usize]) = (position as usize, saved);
                self.calls_under_way = self.calls_under_way.saturating_sub(1);
                self.stack.drop(arguments as usize)
            }
            _ if self.top() == expected || expected < 1 => {
                Err(RETURN_WITHOUT_LINKS.whole_file().hint(&HOW_TO_CALL).into())
            }
            _ => {
                let error = UNBALANCED_RETURN.whole_file().with("top", self.top());
                Err(error.with("expected", expected).hint(&DROP_LOCALS).into())
            }
        }
    }

    fn get(&mut self, datum: Datum, console: &mut Console) -> Execution {
        self.stack.push(match datum {
            Datum::Integer => Content::Integer(console.read_int(InputUnit::Number, &Type::Int)?),
            Datum::Real => Content::Real(console.read_real(InputUnit::Number)?),
            Datum::Character => Content::Integer(console.read_int(InputUnit::Byte, &Type::Char)?),
        })
    }

    fn put(&mut self, datum: Datum, console: &mut Console) -> Execution {
        let value = self.stack.pop()?;
        Ok(match datum {
            Datum::Integer => console.write_int(value.integer()?, OutputFormat::Decimal),
            Datum::Real => console.write_real(value.real()?, OutputFormat::SixDecimals),
            Datum::Character => console.write_int(value.integer()?, OutputFormat::Byte),
        }?)
    }
}

#[inline]
fn on_integers(operator: Operator, left: i32, right: i32) -> Execution<i32> {
    Ok(match operator {
        Operator::Add => left.wrapping_add(right),
        Operator::Subtract => left.wrapping_sub(right),
        Operator::Multiply => left.wrapping_mul(right),
        Operator::Divide if right == 0 => return Err(Trap::DivisionByZero.into()),
        Operator::Divide => left.wrapping_div(right),
    })
}

#[inline]
fn on_reals(operator: Operator, left: f64, right: f64) -> f64 {
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
    }
}
