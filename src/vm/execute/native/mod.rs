//! The native tier: compiles hot code to machine code with Cranelift.
//!
//! A *region* is a loop, or the whole of a routine. The run starts in bytecode, and samples
//! where its time goes. When a region has taken about as long as compiling it would, it is
//! compiled, with every procedure that it may call. From then on the processor stops at the
//! region's start, and machine code runs until the region is left.

mod compiler;
mod heat;
mod host;
mod outline;
#[cfg(test)]
mod tests;
mod translate;

use rustc_hash::FxHashMap;

use super::Machine;
use super::processor::Reason;
use crate::ast::Program;
use crate::runtime::Fault;
use crate::vm::bytecode::{Bytecode, Instruction};
use crate::vm::ir::Function;
use crate::vm::options::Native;
use crate::vm::plan::Plan;
use compiler::Compiler;
use heat::Heat;
use host::{Entry, Host};
use outline::{Outlines, RegionId};

/// The program in each of its forms. `functions` are in the order of the routines.
#[derive(Clone, Copy)]
pub(in crate::vm) struct Subject<'run> {
    pub program: &'run Program,
    pub plan: &'run Plan<'run>,
    pub functions: &'run [Function],
    pub bytecode: &'run Bytecode,
}

struct Tier<'run> {
    outlines: Outlines<'run>,
    heat: Heat,
    /// The machine code for each position that the processor is diverted at.
    entries: FxHashMap<usize, Entry>,
    compiler: Compiler,
    host: Host,
}

impl Machine<'_, '_> {
    pub(in crate::vm) fn run_with_native_tier(
        &mut self,
        subject: Subject,
        policy: Native,
    ) -> Result<(), Fault> {
        Tier::new(subject, policy, self).run(self, 0)
    }
}

impl<'run> Tier<'run> {
    fn new(subject: Subject<'run>, policy: Native, machine: &mut Machine) -> Self {
        let mut tier = Self {
            outlines: Outlines::new(subject),
            heat: Heat::new(policy),
            entries: FxHashMap::default(),
            compiler: Compiler::new(policy != Native::WhenHot),
            host: Host::new(machine.console.deadline()),
        };
        match policy {
            Native::AtOnce => tier.compile(RegionId::MAIN, machine),
            Native::Midway => machine.processor.jumps_between_pauses = 0,
            Native::WhenHot | Native::Never => {}
        }
        tier
    }

    fn run(&mut self, machine: &mut Machine, mut position: usize) -> Result<(), Fault> {
        loop {
            let bytes = self.compiler.stack_bytes();
            if bytes > 0 && stacker::remaining_stack().is_none_or(|remaining| remaining < bytes) {
                return stacker::grow(bytes + bytes / 2, || self.run(machine, position));
            }
            match self.run_until_sample(machine, position)? {
                Some(next) => position = next,
                None => return Ok(()),
            }
            if let Some(region) =
                self.heat.sample(position, machine, &self.outlines, &self.compiler)
            {
                self.compile(region, machine);
            }
        }
    }

    /// Gives the position to go on from, unless the run has ended.
    fn run_until_sample(
        &mut self,
        machine: &mut Machine,
        mut position: usize,
    ) -> Result<Option<usize>, Fault> {
        loop {
            let stop = machine.processor.run(position, &mut machine.memory);
            position = match stop.reason {
                Reason::Diverted => self.host.enter(self.entries[&stop.position], machine)?,
                _ => match machine.attend(stop)? {
                    Some(next) => next,
                    None => return Ok(None),
                },
            };
            if self.heat.is_sample_due(stop, &machine.bytecode.code) {
                return Ok(Some(position));
            }
        }
    }

    fn compile(&mut self, region: RegionId, machine: &mut Machine) {
        let position = self.outlines.start(region);
        // Machine code leaves these to the processor, which must not hand them back.
        let is_empty =
            matches!(machine.bytecode.code[position], Instruction::Return | Instruction::Halt);
        if !is_empty && let Some(entry) = self.compiler.compile(region, &self.outlines, &self.host)
        {
            self.entries.insert(position, entry);
            machine.processor.divert(position);
        }
    }
}
