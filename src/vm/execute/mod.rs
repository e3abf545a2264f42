//! Running bytecode.
//!
//! The [`Processor`] runs the quick instructions. It stops for anything else: input and
//! output, strings, bulk memory, a failure, or just to let the deadline be polled. The
//! [`Machine`] does that work, and starts it again.

mod fault;
mod memory;
#[cfg(feature = "native")]
mod native;
mod processor;
mod service;
#[cfg(test)]
mod tests;
mod texts;

use super::bytecode::{Bytecode, Instruction, Verified};
use crate::runtime::{Console, Fault, Trap};
use memory::Memory;
#[cfg(feature = "native")]
pub(super) use native::Compilation;
use processor::{Processor, Reason, Stop};
use service::InMemory;
use texts::Texts;

pub(super) struct Machine<'run, 'io> {
    bytecode: &'run Bytecode,
    processor: Processor,
    memory: Memory,
    texts: Texts,
    console: &'run mut Console<'io>,
    /// When machine code has failed, the positions of its calls under way, innermost first.
    frameless_calls: Vec<usize>,
}

impl<'run, 'io> Machine<'run, 'io> {
    pub fn new(verified: Verified<'run>, console: &'run mut Console<'io>) -> Result<Self, Trap> {
        let bytecode = verified.bytecode();
        Ok(Self {
            bytecode,
            processor: Processor::new(verified),
            memory: Memory::new(bytecode)?,
            texts: Texts::new(&bytecode.literals),
            console,
            frameless_calls: Vec::new(),
        })
    }

    pub fn run(&mut self) -> Result<(), Fault> {
        let mut next = Some(0);
        while let Some(position) = next {
            let stop = self.processor.run(position, &mut self.memory);
            next = self.attend(stop)?;
        }
        Ok(())
    }

    /// Does what the processor stopped for. Gives the position to go on from, if any.
    #[inline(always)]
    fn attend(&mut self, Stop { position, reason }: Stop) -> Result<Option<usize>, Fault> {
        let instruction = &self.bytecode.code[position];
        let next = match reason {
            Reason::Service if matches!(instruction, Instruction::Halt) => return Ok(None),
            Reason::Service => {
                self.serve(instruction, &mut InMemory)
                    .map_err(|trap| self.fault(trap, position))?;
                position + 1
            }
            Reason::Failed => {
                self.recover(position)?;
                position
            }
            _ => position,
        };
        self.poll().map_err(|trap| self.fault(trap, position))?;
        Ok(Some(next))
    }

    fn poll(&self) -> Result<(), Trap> {
        self.console.deadline().map_or(Ok(()), |deadline| deadline.check())
    }
}
