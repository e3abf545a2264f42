//! Deciding when a region has run for long enough to be worth compiling.
//!
//! Time is estimated from why the processor stops, and never read from a clock, so a
//! program switches to machine code at the same point in every run.

use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::outline::{Outlines, RegionId};
use crate::vm::bytecode::{Instruction, Register};
use crate::vm::execute::Machine;
use crate::vm::execute::processor::{Reason, Stop};
use crate::vm::options::Native;

/// The time between samples, in nanoseconds. Compiling one item takes about as long.
const SAMPLE_TIME: i64 = 8_000;
/// A program that ends sooner never pays for starting Cranelift.
const WARM_UP_TIME: i64 = 1_000_000;
/// What each instruction between two jumps adds to the time between two pauses.
const TIME_BY_INSTRUCTION: i64 = 1_500;
const LONGEST_RUN: usize = 64;
/// The samples that compiling takes besides those for its items.
const FIXED_PRICE: usize = 20;
/// An outer region is compiled instead if it weighs at most twice as much, and this more.
const WIDENING_WEIGHT: usize = 150;
/// The sample at which [`Native::Midway`] compiles a region.
const MIDWAY_PRICE: usize = 3;
/// How many instructions are profiled in a row, at one sample in how many.
const BURST: usize = 400;
const SAMPLES_BY_BURST: usize = 4;
/// [`Native::Midway`] must not wait, and gains from shapes of code that are all but random.
const MIDWAY_BURST: usize = 3;

pub(super) struct Heat {
    is_forced: bool,
    until_sample: i64,
    warm_samples: usize,
    states: FxHashMap<RegionId, State>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Its price is worked out again when it has had that many samples.
    Warming {
        samples: usize,
        price: usize,
    },
    Chosen,
    TooHeavy,
}

/// What a sample finds.
pub(super) enum Warmth {
    /// Nothing here will be compiled.
    Hopeless,
    Warming,
    Hot(RegionId),
}

impl Heat {
    pub fn new(policy: Native) -> Self {
        let is_forced = policy == Native::Midway;
        let until_sample = if is_forced { 0 } else { WARM_UP_TIME };
        Self { is_forced, until_sample, warm_samples: 0, states: FxHashMap::default() }
    }

    /// Counts the time that machine code would have saved since the previous stop.
    #[inline]
    pub fn is_sample_due(&mut self, stop: Stop, code: &[Instruction]) -> bool {
        self.until_sample -= match stop.reason {
            Reason::Paused => TIME_BY_INSTRUCTION * run_length(code, stop.position),
            Reason::Diverted => 40,
            Reason::Stepped | Reason::Service | Reason::Failed => 10,
        };
        self.until_sample <= 0
    }

    /// Blames the innermost region at `position` that is still bytecode.
    pub fn sample(
        &mut self,
        position: usize,
        machine: &Machine,
        outlines: &Outlines,
        compiler: &Compiler,
    ) -> Warmth {
        let overdue = if self.is_forced { 0 } else { -self.until_sample / SAMPLE_TIME };
        self.until_sample = if self.is_forced { 0 } else { SAMPLE_TIME };
        let region = self.still_bytecode(position, outlines).or_else(|| {
            let frame = machine.memory.get(Register::FRAME).low();
            let is_called = machine.bytecode.routine_number_at(position) != 0;
            self.still_bytecode(is_called.then(|| machine.memory.caller(frame).0)?, outlines)
        });
        let Some(region) = region else { return Warmth::Hopeless };
        let fresh = State::Warming { samples: 0, price: 0 };
        let State::Warming { samples, price } = self.states.entry(region).or_insert(fresh) else {
            return Warmth::Hopeless;
        };
        *samples += 1 + overdue as usize;
        if samples < price {
            return Warmth::Warming;
        }
        let Some(weight) = compiler.weight(region, outlines) else {
            self.states.insert(region, State::TooHeavy);
            return Warmth::Hopeless;
        };
        *price = if self.is_forced { MIDWAY_PRICE } else { FIXED_PRICE + weight };
        if samples < price {
            return Warmth::Warming;
        }
        // If the outer region's start is not reached soon, this one grows hot again.
        *samples = 0;
        let heaviest = if self.is_forced { 0 } else { 2 * weight + WIDENING_WEIGHT };
        let is_affordable = |&outer: &RegionId| {
            self.is_candidate(outer)
                && compiler.weight(outer, outlines).is_some_and(|each| each <= heaviest)
        };
        let outer = outlines.outwards(region).skip(1).take_while(is_affordable).last();
        let chosen = outer.unwrap_or(region);
        self.states.insert(chosen, State::Chosen);
        Warmth::Hot(chosen)
    }

    /// After a sample that was not hopeless: how many instructions to profile, if any.
    pub fn burst_due(&mut self) -> Option<usize> {
        if self.is_forced {
            return Some(MIDWAY_BURST);
        }
        self.warm_samples += 1;
        self.warm_samples.is_multiple_of(SAMPLES_BY_BURST).then_some(BURST)
    }

    fn still_bytecode(&self, position: usize, outlines: &Outlines) -> Option<RegionId> {
        outlines.outwards(outlines.innermost(position)).find(|&region| self.is_candidate(region))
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
    1 + (start..).zip(&code[start..]).take(LONGEST_RUN).take_while(goes_on).count() as i64
}
