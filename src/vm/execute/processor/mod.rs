//! Runs the quick instructions, as threaded code.
//!
//! # Safety
//!
//! Registers are read, and jumps followed, without checks. That rests on [`Verified`]
//! and on the assertion in [`Processor::run`]. Every address that comes from a value,
//! a return address included, is checked against the end of memory or of the code, so
//! no bug in the compiler can make this unsound.

#![allow(unsafe_code)]

mod access;
mod forms;
mod handlers;
mod kinds;
mod linking;
mod selection;
mod semantics;

use super::memory::Memory;
use crate::vm::bytecode::{Cell, Cost, FrameHeader, Instruction, Register, Verified};
use handlers::{Exit, Handler};

/// The most jumps that the processor makes before it pauses.
const JUMPS_BETWEEN_PAUSES: usize = 1 << 12;

pub(super) struct Processor {
    slots: Box<[Slot]>,
    /// For each instruction, the register that the latest result belongs to as it starts.
    holders: Box<[Option<Register>]>,
    /// The handlers that diversions have replaced.
    #[cfg(feature = "native")]
    diverted: rustc_hash::FxHashMap<usize, Handler>,
    fixed_cells: usize,
    pub jumps_between_pauses: usize,
    context: Context,
}

#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub position: usize,
    pub reason: Reason,
}

/// A whole word, since widening a handler's result would keep its last call from being a jump.
#[derive(Clone, Copy)]
#[repr(usize)]
pub(super) enum Reason {
    /// Many jumps have been made. The instruction has not run yet.
    Paused,
    /// The general handler has run the instruction before this one.
    Stepped,
    /// The instruction is for the machine to run.
    Service,
    /// The instruction failed, and changed nothing.
    Failed,
    /// There is machine code for what starts at the instruction.
    #[cfg(feature = "native")]
    Diverted,
}

/// An instruction, ready to run. Its target is a distance in bytes, which may be negative.
struct Slot {
    handler: Handler,
    instruction: Instruction,
    /// A constant operand's value or, for a call, the position to return to.
    immediate: Cell,
}

/// The processor while it runs. Handlers keep this in the host's registers.
struct Core<'run> {
    /// Always one of the slots.
    slot: *const Slot,
    memory: *mut u64,
    /// Starts a little below the host's stack pointer, and rises by one at each jump. The
    /// processor pauses when the two meet: after so many jumps or, in a build whose handlers
    /// really call each other, as soon as they have taken so many bytes of stack.
    meter: usize,
    context: &'run mut Context,
    /// The latest result, as bits and as a real.
    latest: Cell,
    latest_real: f64,
}

/// What handlers need too seldom to keep in the host's registers.
struct Context {
    code: *const Slot,
    slots: usize,
    /// The highest address that has a whole frame header's worth of memory at it.
    highest_address: u64,
    allowance: Cost,
    /// The latest result, when an instruction fails or machine code has run.
    latest: Cell,
}

impl Processor {
    pub fn new(verified: Verified) -> Self {
        let bytecode = verified.bytecode();
        let (slots, holders) = linking::link(bytecode);
        let context = Context {
            code: slots.as_ptr(),
            slots: slots.len(),
            highest_address: 0,
            allowance: bytecode.allowance,
            latest: Cell::ZERO,
        };
        let fixed_cells = bytecode.fixed_cells as usize;
        Self {
            slots,
            holders,
            #[cfg(feature = "native")]
            diverted: Default::default(),
            fixed_cells,
            jumps_between_pauses: JUMPS_BETWEEN_PAUSES,
            context,
        }
    }

    /// Runs from `position` until something stops it.
    #[inline(always)]
    pub fn run(&mut self, position: usize, memory: &mut Memory) -> Stop {
        assert!(position < self.slots.len() && memory.cells.len() >= self.fixed_cells);
        let code = self.slots.as_ptr();
        self.context.code = code;
        // The fixed cells reach the frame register, so they are as large as a header.
        self.context.highest_address =
            (size_of_val(&*memory.cells) - size_of::<FrameHeader>()) as u64;
        let core = Core {
            slot: code.wrapping_add(position),
            memory: memory.cells.as_mut_ptr(),
            meter: handlers::stack_pointer().saturating_sub(self.jumps_between_pauses),
            latest: self.context.latest,
            latest_real: self.context.latest.real(),
            context: &mut self.context,
        };
        // SAFETY: the slot is in verified code, and memory holds every register, as asserted.
        let Exit(slot, reason) = unsafe { handlers::dispatch(core, 0) };
        let position = (slot.addr() - code.addr()) / size_of::<Slot>();
        if let Reason::Failed = reason
            && let Some(register) = self.holders[position]
        {
            // It may never have been stored, and the report may need it.
            memory.set(register, self.context.latest);
        }
        Stop { position, reason }
    }

    /// What the limits leave for further calls.
    pub fn allowance(&self) -> Cost {
        self.context.allowance
    }
}

#[cfg(feature = "native")]
impl Processor {
    /// Stops from now on at `position`, which must be the target of a jump or a call.
    pub fn divert(&mut self, position: usize) {
        let usual = std::mem::replace(&mut self.slots[position].handler, handlers::diverted);
        self.diverted.entry(position).or_insert(usual);
    }

    pub fn end_diversion(&mut self, position: usize) {
        if let Some(usual) = self.diverted.remove(&position) {
            self.slots[position].handler = usual;
        }
    }

    /// Runs one instruction, which must have all its operands in memory, as after any stop.
    pub fn step(&mut self, position: usize, memory: &mut Memory) -> Stop {
        let general = handlers::for_any(&self.slots[position].instruction);
        let usual = std::mem::replace(&mut self.slots[position].handler, general);
        self.take_over(position, memory);
        let stop = self.run(position, memory);
        self.slots[position].handler = usual;
        stop
    }

    /// Makes ready to run from `position`, which machine code or a step has reached.
    pub fn take_over(&mut self, position: usize, memory: &Memory) {
        if let Some(register) = self.holders[position] {
            self.context.latest = memory.get(register);
        }
    }

    pub fn set_allowance(&mut self, allowance: Cost) {
        self.context.allowance = allowance;
    }
}
