//! Running bytecode.
//!
//! The [`Processor`] runs the quick instructions, and is the only unsafe code. It stops
//! for anything else: input and output, strings, bulk memory, a failure, or just to let
//! the deadline be polled. The [`Machine`] sees to that, and starts it again.

mod fault;
mod memory;
mod processor;
mod service;
mod texts;

use super::bytecode::{Bytecode, Instruction, Verified};
use crate::runtime::{Console, Fault, Trap};
use memory::Memory;
use processor::{Processor, Reason, Stop};
use service::InMemory;
use texts::Texts;

pub(super) fn execute(verified: Verified, console: &mut Console) -> Result<(), Fault> {
    let bytecode = verified.bytecode();
    let (processor, memory) = (Processor::new(verified), Memory::new(bytecode)?);
    Machine { bytecode, processor, memory, texts: Texts::new(&bytecode.texts), console }.run()
}

struct Machine<'run, 'io> {
    bytecode: &'run Bytecode,
    processor: Processor,
    memory: Memory,
    texts: Texts,
    console: &'run mut Console<'io>,
}

impl Machine<'_, '_> {
    fn run(&mut self) -> Result<(), Fault> {
        let mut next = 0;
        loop {
            let Stop { position, reason } = self.processor.run(next, &mut self.memory);
            let instruction = &self.bytecode.code[position];
            next = match reason {
                Reason::Paused | Reason::Stepped => position,
                Reason::Service if matches!(instruction, Instruction::Halt) => return Ok(()),
                Reason::Service => {
                    self.serve(instruction, &mut InMemory)
                        .map_err(|trap| self.fault(trap, position))?;
                    position + 1
                }
                Reason::Failed => {
                    self.recover(position)?;
                    position
                }
            };
            self.poll().map_err(|trap| self.fault(trap, position))?;
        }
    }

    fn poll(&self) -> Result<(), Trap> {
        self.console.deadline().map_or(Ok(()), |deadline| deadline.check())
    }
}
