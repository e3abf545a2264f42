//! The native tier: compiles hot code to machine code with Cranelift.
//!
//! A *region* is a loop, or the whole of a routine. The run starts in bytecode, and samples
//! where its time goes. When a region has taken about as long as compiling it would, it is
//! chosen, and the processor stops at its start from then on. The first stop compiles it, with
//! every procedure that it may call. At each stop, machine code runs until the region is left.
//!
//! `hotness` and `profile` sample, `summary` analyses a routine, `translate` gives Cranelift's
//! form and a `record` of it, `check` checks that, `compiler` makes machine code, and `host` runs it.

mod check;
mod compiler;
mod host;
mod hotness;
mod placement;
mod profile;
mod record;
mod summary;
#[cfg(test)]
mod tests;
mod translate;

use rustc_hash::FxHashMap;

use super::Machine;
use super::processor::Reason;
use crate::runtime::Fault;
use crate::stack;
use crate::vm::bytecode::Instruction;
use crate::vm::options::{Native, Options};
use compiler::Compiler;
use host::{Entry, Host};
use hotness::{Hotness, Sample};
use profile::Profile;
pub(in crate::vm) use summary::Compilation;
use summary::{RegionId, Summaries};

/// How often the profile must have seen an instruction for it to count.
const MIN_PROFILED_RUNS: u32 = 16;

struct Tier<'run> {
    summaries: Summaries<'run>,
    hotness: Hotness,
    profile: Profile,
    /// The region at each position where the processor is diverted. It is compiled only when
    /// it is reached, by which time the profile covers more of it.
    chosen: FxHashMap<usize, RegionId>,
    entries: FxHashMap<usize, Entry>,
    compiler: Compiler,
    host: Host,
}

enum Event {
    Ended,
    /// The start of a region that has been chosen, and not yet compiled.
    Reached(RegionId),
    SampleDue(usize),
}

impl Machine<'_, '_> {
    pub(in crate::vm) fn run_with_native_tier(
        &mut self,
        compilation: Compilation,
        options: Options,
    ) -> Result<(), Fault> {
        Tier::new(compilation, options, self).run(self, 0)
    }
}

impl<'run> Tier<'run> {
    fn new(compilation: Compilation<'run>, options: Options, machine: &mut Machine) -> Self {
        let policy = options.native;
        let mut tier = Self {
            summaries: Summaries::new(compilation),
            hotness: Hotness::new(policy),
            profile: Profile::new(if policy == Native::Midway { 1 } else { MIN_PROFILED_RUNS }),
            chosen: FxHashMap::default(),
            entries: FxHashMap::default(),
            compiler: Compiler::new(options.is_strict),
            host: Host::new(machine.console.deadline()),
        };
        match policy {
            Native::AtOnce => tier.choose(RegionId::MAIN, machine),
            Native::Midway | Native::Early => machine.processor.jumps_between_pauses = 0,
            Native::WhenHot | Native::Never => {}
        }
        tier
    }

    fn run(&mut self, machine: &mut Machine, mut position: usize) -> Result<(), Fault> {
        loop {
            let bytes = self.compiler.stack_bytes();
            if bytes > 0 && stack::remaining() < bytes {
                return stack::grow(compiler::with_spare(bytes), || self.run(machine, position))?;
            }
            let next = match self.run_until_event(machine, position)? {
                Event::Ended => None,
                Event::Reached(region) => Some(self.compile(region, machine)),
                Event::SampleDue(position) => self.sample(machine, position)?,
            };
            let Some(next) = next else { return Ok(()) };
            position = next;
        }
    }

    fn run_until_event(
        &mut self,
        machine: &mut Machine,
        mut position: usize,
    ) -> Result<Event, Fault> {
        loop {
            let stop = machine.processor.run(position, &mut machine.memory);
            position = match stop.reason {
                Reason::Diverted => match self.entries.get(&stop.position) {
                    Some(&entry) => self.host.enter(entry, machine)?,
                    None => return Ok(Event::Reached(self.chosen[&stop.position])),
                },
                _ => match machine.attend(stop)? {
                    Some(next) => next,
                    None => return Ok(Event::Ended),
                },
            };
            if self.hotness.is_sample_due(stop, &machine.bytecode.code) {
                return Ok(Event::SampleDue(position));
            }
        }
    }

    /// Gives the position to go on from, unless the run has ended.
    fn sample(
        &mut self,
        machine: &mut Machine,
        mut position: usize,
    ) -> Result<Option<usize>, Fault> {
        match self.hotness.sample(position, machine, &self.summaries, &self.compiler) {
            Sample::Ineligible => return Ok(Some(position)),
            Sample::Warming => {}
            Sample::Hot(region) => self.choose(region, machine),
        }
        let Some(length) = self.hotness.burst_due() else { return Ok(Some(position)) };
        self.profile.start_burst();
        for _ in 0..length {
            if self.chosen.contains_key(&position) {
                break;
            }
            let stop = machine.processor.step(position, &mut machine.memory);
            let Some(next) = machine.attend(stop)? else { return Ok(None) };
            self.profile.note(position, next != position + 1);
            position = next;
        }
        machine.processor.take_over(position, &machine.memory);
        Ok(Some(position))
    }

    fn choose(&mut self, region: RegionId, machine: &mut Machine) {
        let position = self.summaries.start(region);
        // Machine code exits at these without running them, so entering it here would never end.
        if !matches!(machine.bytecode.code[position], Instruction::Return | Instruction::Halt) {
            self.chosen.insert(position, region);
            self.entries.remove(&position);
            machine.processor.divert(position);
        }
    }

    /// Gives the region's start.
    fn compile(&mut self, region: RegionId, machine: &mut Machine) -> usize {
        let position = self.summaries.start(region);
        match self.compiler.compile(region, &self.summaries, &self.profile, &self.host) {
            Some(entry) => _ = self.entries.insert(position, entry),
            None => machine.processor.end_diversion(position),
        }
        position
    }
}
