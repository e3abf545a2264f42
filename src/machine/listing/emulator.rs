//! Runs a listing.

use super::stack::Stack;
use super::value::Value;
use super::{Category, Instruction};
use crate::ast::{InputUnit, OutputFormat, Type};
use crate::machine::drive::{Execution, Flow, Processor};
use crate::memory;
use crate::runtime::{Console, Text, TextHeap};

pub(in crate::machine) struct Emulator<'code> {
    code: &'code [Instruction],
    /// The value that each instruction pushes, made once so that a string is shared.
    literals: Vec<Value>,
    position: usize,
    stack: Stack,
    heap: TextHeap,
}

impl Processor for Emulator<'_> {
    fn position(&self) -> usize {
        self.position
    }

    fn step(&mut self, console: &mut Console) -> Execution<Flow> {
        let current = self.position;
        self.position += 1;
        let literal = || self.literals[current].clone();
        match self.code[current] {
            Instruction::Allocate(_, count) => self.stack.allocate(literal(), count as usize)?,
            Instruction::Push(_) => self.stack.push(literal())?,
            Instruction::Load(address) => self.stack.push(self.stack.get(address)?.clone())?,
            Instruction::Store(address) => self.store(address)?,
            Instruction::StoreLast(count) => self.store_last(count as usize)?,
            Instruction::Arithmetic(operator) => {
                self.binary(|left, right| left.arithmetic(operator, right))?
            }
            Instruction::Compare(comparison) => {
                self.binary(|left, right| left.compare(comparison, right).map(Value::Boolean))?
            }
            Instruction::And => {
                self.binary(|left, right| Ok(Value::Boolean(left.boolean()? & right.boolean()?)))?
            }
            Instruction::Or => {
                self.binary(|left, right| Ok(Value::Boolean(left.boolean()? | right.boolean()?)))?
            }
            Instruction::Not => {
                let truth = self.stack.pop()?.boolean()?;
                self.stack.push(Value::Boolean(!truth))?;
            }
            Instruction::Jump(target) => self.position = target as usize - 1,
            Instruction::JumpIf(wanted, target) => {
                if self.stack.pop()?.boolean()? == wanted {
                    self.position = target as usize - 1;
                }
            }
            Instruction::Stop => return Ok(Flow::Halt),
            Instruction::Read(category) => self.read(category, console)?,
            Instruction::Write => self.write(console)?,
        }
        Ok(Flow::Continue)
    }

    fn stack_height(&self) -> usize {
        self.stack.height()
    }

    fn show_cell(&self, index: usize) -> String {
        self.stack.get(index as i32 + 1).map(Value::to_string).unwrap_or_default()
    }

    fn show_registers(&self) -> String {
        format!("topo={}", self.stack.height())
    }
}

impl<'code> Emulator<'code> {
    pub fn new(code: &'code [Instruction]) -> Self {
        let literals = code.iter().map(|instruction| match instruction {
            Instruction::Allocate(literal, _) | Instruction::Push(literal) => literal.into(),
            _ => Value::Natural(0),
        });
        let (position, stack, heap) = Default::default();
        Self { code, literals: literals.collect(), position, stack, heap }
    }

    /// Action #16: the value stays for the next target, as it was before any widening.
    fn store(&mut self, address: i32) -> Execution {
        let value = self.stack.pop()?;
        let cell = self.stack.get_mut(address)?;
        *cell = value.clone().fitted_to(cell)?;
        match self.code.get(self.position) {
            Some(Instruction::Store(_)) => self.stack.push(value),
            _ => Ok(()),
        }
    }

    fn store_last(&mut self, count: usize) -> Execution {
        let mut value = self.stack.pop()?;
        if let Some(others) = count.checked_sub(1) {
            value = value.fitted_to(&self.stack.pop()?)?;
            self.stack.drop(others)?;
        }
        self.stack.allocate(value, count)
    }

    fn binary(&mut self, operation: impl FnOnce(&Value, &Value) -> Execution<Value>) -> Execution {
        let (right, left) = (self.stack.pop()?, self.stack.pop()?);
        self.stack.push(operation(&left, &right)?)
    }

    fn read(&mut self, category: Category, console: &mut Console) -> Execution {
        self.stack.push(match category {
            Category::Natural => Value::Natural(console.read_int(InputUnit::Line, &Type::Int)?),
            Category::Real => Value::Real(console.read_real(InputUnit::Line)?),
            Category::Text => {
                memory::claim(2 * size_of::<Text>())?;
                Value::Text(console.read_text(InputUnit::Line, &self.heap)?.into())
            }
        })
    }

    fn write(&mut self, console: &mut Console) -> Execution {
        match self.stack.pop()? {
            Value::Natural(value) => console.write_int(value, OutputFormat::Decimal),
            Value::Real(value) => console.write_real(value, OutputFormat::Shortest),
            Value::Text(text) => console.write_string(&text),
            Value::Boolean(value) => console.write_int(value.into(), OutputFormat::Truth),
        }?;
        Ok(console.write_text("\n")?)
    }
}
