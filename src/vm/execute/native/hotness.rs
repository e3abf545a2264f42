//! Deciding when a region has run for long enough to be worth compiling.
//!
//! Time is estimated from why the processor stops, and never read from a clock, so a
//! program switches to machine code at the same point in every run.

use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::summary::{RegionId, Summaries};
use crate::vm::bytecode::{Instruction, Register};
use crate::vm::execute::Machine;
use crate::vm::execute::processor::{Reason, Stop};
use crate::vm::options::Native;

/// The time between samples, in nanoseconds. Compiling one item takes about as long.
const SAMPLE_INTERVAL: i64 = 8_000;
/// A program that ends sooner never pays for starting Cranelift.
const WARM_UP_TIME: i64 = 1_000_000;
/// What each instruction between two jumps adds to the time between two pauses.
const TIME_PER_INSTRUCTION: i64 = 1_500;
const MAX_RUN_LENGTH: usize = 64;
/// The fixed cost of compiling a region, in samples. Its weight is added to this.
const BASE_THRESHOLD: usize = 20;
/// An outer region is compiled instead if it weighs at most twice as much, plus this.
const WIDENING_WEIGHT: usize = 150;
/// The sample at which [`Native::Midway`] compiles a region.
const MIDWAY_THRESHOLD: usize = 3;
/// A burst profiles this many instructions in a row.
const BURST_LENGTH: usize = 400;
const EARLY_BURST_LENGTH: usize = 100;
/// So short that the profile is almost random, which varies the code that tests see.
const MIDWAY_BURST_LENGTH: usize = 3;
const SAMPLES_PER_BURST: usize = 4;

pub(super) struct Hotness {
    is_forced: bool,
    burst_length: usize,
    until_sample: i64,
    warm_samples: usize,
    states: FxHashMap<RegionId, State>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// When `samples` reaches `threshold`, the threshold is worked out again.
    Warming {
        samples: usize,
        threshold: usize,
    },
    Chosen,
    TooHeavy,
}

/// What a sample finds.
pub(super) enum Sample {
    /// Nothing here will be compiled.
    Ineligible,
    Warming,
    Hot(RegionId),
}

impl Hotness {
    pub fn new(policy: Native) -> Self {
        let is_forced = policy == Native::Midway;
        let until_sample = if is_forced { 0 } else { WARM_UP_TIME };
        let burst_length = match policy {
            Native::Midway => MIDWAY_BURST_LENGTH,
            Native::Early => EARLY_BURST_LENGTH,
            _ => BURST_LENGTH,
        };
        Self {
            is_forced,
            burst_length,
            until_sample,
            warm_samples: 0,
            states: FxHashMap::default(),
        }
    }

    /// Counts the time that machine code would have saved since the previous stop.
    #[inline]
    pub fn is_sample_due(&mut self, stop: Stop, code: &[Instruction]) -> bool {
        self.until_sample -= match stop.reason {
            Reason::Paused => TIME_PER_INSTRUCTION * run_length(code, stop.position),
            Reason::Diverted => 40,
            Reason::Stepped | Reason::Service | Reason::Failed => 10,
        };
        self.until_sample <= 0
    }

    /// Charges a sample to the innermost region at `position` that is still bytecode.
    pub fn sample(
        &mut self,
        position: usize,
        machine: &Machine,
        summaries: &Summaries,
        compiler: &Compiler,
    ) -> Sample {
        let overdue = if self.is_forced { 0 } else { -self.until_sample / SAMPLE_INTERVAL };
        self.until_sample = if self.is_forced { 0 } else { SAMPLE_INTERVAL };
        let region = self.still_bytecode(position, summaries).or_else(|| {
            let frame = machine.memory.get(Register::FRAME).low();
            let is_called = machine.bytecode.routine_number_at(position) != 0;
            self.still_bytecode(is_called.then(|| machine.memory.caller(frame).0)?, summaries)
        });
        let Some(region) = region else { return Sample::Ineligible };
        let fresh = State::Warming { samples: 0, threshold: 0 };
        let State::Warming { samples, threshold } = self.states.entry(region).or_insert(fresh)
        else {
            return Sample::Ineligible;
        };
        *samples += 1 + overdue as usize;
        if samples < threshold {
            return Sample::Warming;
        }
        let Some(weight) = compiler.weight(region, summaries) else {
            self.states.insert(region, State::TooHeavy);
            return Sample::Ineligible;
        };
        *threshold = if self.is_forced { MIDWAY_THRESHOLD } else { BASE_THRESHOLD + weight };
        if samples < threshold {
            return Sample::Warming;
        }
        // If the outer region's start is not reached soon, this one grows hot again.
        *samples = 0;
        let max_weight = if self.is_forced { 0 } else { 2 * weight + WIDENING_WEIGHT };
        let is_affordable = |&outer: &RegionId| {
            self.is_candidate(outer)
                && compiler.weight(outer, summaries).is_some_and(|each| each <= max_weight)
        };
        let outer = summaries.outwards(region).skip(1).take_while(is_affordable).last();
        let chosen = outer.unwrap_or(region);
        self.states.insert(chosen, State::Chosen);
        Sample::Hot(chosen)
    }

    /// After a sample that was not ineligible: how many instructions to profile, if any.
    pub fn burst_due(&mut self) -> Option<usize> {
        self.warm_samples += 1;
        (self.is_forced || self.warm_samples.is_multiple_of(SAMPLES_PER_BURST))
            .then_some(self.burst_length)
    }

    fn still_bytecode(&self, position: usize, summaries: &Summaries) -> Option<RegionId> {
        summaries.outwards(summaries.innermost(position)).find(|&region| self.is_candidate(region))
    }

    /// The start of `main` is never reached again.
    fn is_candidate(&self, region: RegionId) -> bool {
        region != RegionId::MAIN && self.states.get(&region) != Some(&State::Chosen)
    }
}

/// How many instructions run from `start` until a jump, if no branch forward is taken.
fn run_length(code: &[Instruction], start: usize) -> i64 {
    let goes_on = |&(position, instruction): &(usize, &Instruction)| match *instruction {
        Instruction::Branch { target, .. } => target.index() > position,
        other => other.falls_through() && other.target().is_none(),
    };
    1 + (start..).zip(&code[start..]).take(MAX_RUN_LENGTH).take_while(goes_on).count() as i64
}
