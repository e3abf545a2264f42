//! Entering machine code, and what it calls back for.
//!
//! Machine code that fails only notes where, and returns [`FAILED`] through every call
//! under way. The machine then explains the failure as it would one of the processor's.
//!
//! # Safety
//!
//! Machine code checks every index and pointer that a program can get wrong. Unlike the
//! processor, it trusts the compiler that each view and frame lies within memory.

#![allow(unsafe_code)]

use std::any::Any;
use std::cell::{self, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use crate::ast::{InputUnit, OutputFormat};
use crate::runtime::{Deadline, Fault, Trap};
use crate::vm::bytecode::{Cell, Cost, Instruction, Operator, Register, Scalar, TextInstruction};
use crate::vm::execute::Machine;
use crate::vm::execute::memory::Memory;
use crate::vm::execute::service::Registers;

/// A compiled region. It takes the number of calls that the limit leaves, and gives the
/// position for the processor to go on from.
pub(super) type Entry = unsafe extern "C" fn(i64) -> i64;

/// What machine code, or a function here, gives instead of its result.
pub(super) const FAILED: i64 = -1;

pub(super) struct Host {
    pub shared: Rc<Shared>,
    pub deadline: Option<Deadline>,
}

/// Machine code has the addresses of these fields built in.
#[derive(Default)]
pub(super) struct Shared {
    /// Where memory is now, and its size in bytes.
    pub memory: cell::Cell<u64>,
    pub memory_bytes: cell::Cell<u64>,
    /// What the limits leave. Machine code keeps `calls` elsewhere until a limit is reached.
    pub calls: cell::Cell<u64>,
    pub cells: cell::Cell<u64>,
    /// The latest service's result.
    pub result: cell::Cell<u64>,
    /// The machine that has entered machine code.
    machine: cell::Cell<*mut ()>,
    /// The instruction that failed, and then each call under way.
    backtrace: RefCell<Vec<usize>>,
    /// Why it failed, if the machine was at work then.
    trap: cell::Cell<Option<Trap>>,
    panic: cell::Cell<Option<Box<dyn Any + Send>>>,
}

impl Host {
    pub fn new(deadline: Option<&Deadline>) -> Self {
        Self { shared: Rc::default(), deadline: deadline.cloned() }
    }

    /// Runs `entry`, and makes the processor ready to go on from the position that this gives.
    pub fn enter(&self, entry: Entry, machine: &mut Machine) -> Result<usize, Fault> {
        let (shared, allowance) = (&*self.shared, machine.processor.allowance());
        let frame = machine.memory.get(Register::FRAME);
        shared.locate(&mut machine.memory);
        shared.cells.set(allowance.cells());
        shared.machine.set(std::ptr::from_mut(machine).cast());
        // SAFETY: it was translated from this machine's program, and the stack has room for it.
        if let Ok(position) = usize::try_from(unsafe { entry(allowance.calls() as i64) }) {
            machine.processor.take_over(position, &machine.memory);
            return Ok(position);
        }
        if let Some(payload) = shared.panic.take() {
            panic::resume_unwind(payload);
        }
        machine.memory.set(Register::FRAME, frame);
        machine.processor.set_allowance(Cost::new(shared.calls.get(), shared.cells.get()));
        machine.frameless_calls = shared.backtrace.take();
        let position = machine.frameless_calls.remove(0);
        Err(match shared.trap.take() {
            Some(trap) => machine.fault(trap, position),
            None => machine.recover(position).expect_err("machine code fails only for good"),
        })
    }
}

impl Shared {
    fn locate(&self, memory: &mut Memory) {
        self.memory.set(memory.cells.as_mut_ptr().expose_provenance() as u64);
        self.memory_bytes.set(size_of_val(&*memory.cells) as u64);
    }

    #[inline(always)]
    fn serve(&self, instruction: impl FnOnce(&Machine) -> Instruction, operands: [Cell; 2]) -> i64 {
        self.with_machine(|machine| {
            machine.serve(&instruction(machine), &mut Passed { operands, shared: self }).map(|()| 0)
        })
    }

    /// A trap, or a panic such as one in the caller's own writer, is kept for [`Host::enter`].
    #[inline(always)]
    fn with_machine(&self, work: impl FnOnce(&mut Machine) -> Result<i64, Trap>) -> i64 {
        // SAFETY: only machine code calls this, while `enter` has lent it the machine.
        let machine = unsafe { &mut *self.machine.get().cast::<Machine>() };
        match panic::catch_unwind(AssertUnwindSafe(|| work(machine))) {
            Ok(Ok(result)) => return result,
            Ok(Err(trap)) => self.trap.set(Some(trap)),
            Err(payload) => self.panic.set(Some(payload)),
        }
        FAILED
    }
}

/// A service's operands, which machine code passes by value.
struct Passed<'shared> {
    operands: [Cell; 2],
    shared: &'shared Shared,
}

impl Registers for Passed<'_> {
    #[inline]
    fn get(&mut self, _: &Memory, _: Register) -> Cell {
        self.operands.swap(0, 1);
        self.operands[1]
    }

    fn set(&mut self, _: &mut Memory, _: Register, value: Cell) {
        self.shared.result.set(value.0);
    }
}

pub(super) extern "C" fn serve(shared: &Shared, position: u64, first: Cell, second: Cell) -> i64 {
    shared.serve(|machine| machine.bytecode.code[position as usize], [first, second])
}

/// For the commonest services, a function that need not find out which it has. It takes the
/// instruction's operands.
pub(super) fn special_service(instruction: Instruction) -> Option<*const ()> {
    use Instruction::Text;
    use TextInstruction::{Equal, Join, Release, Retain};

    macro_rules! service {
        ($instruction:expr) => {{
            extern "C" fn service(shared: &Shared, first: Cell, second: Cell) -> i64 {
                shared.serve(|_| $instruction, [first, second])
            }
            Some(service as *const ())
        }};
    }
    const ANY: Register = Register::ZERO;
    match instruction {
        Instruction::Read { unit: InputUnit::Byte, .. } => {
            service!(Instruction::Read { unit: InputUnit::Byte, scalar: Scalar::Char, to: ANY })
        }
        Instruction::Write { format: OutputFormat::Byte, .. } => {
            service!(Instruction::Write { format: OutputFormat::Byte, from: ANY })
        }
        Text(Retain { .. }) => service!(Text(Retain { from: ANY })),
        Text(Release { .. }) => service!(Text(Release { from: ANY })),
        Text(Join { .. }) => service!(Text(Join { to: ANY, left: ANY, right: ANY })),
        Text(Equal { .. }) => service!(Text(Equal { to: ANY, left: ANY, right: ANY })),
        _ => None,
    }
}

pub(super) extern "C" fn grow_memory(shared: &Shared, bytes: u64) -> i64 {
    shared.with_machine(|machine| {
        machine.memory.grow(bytes)?;
        shared.locate(&mut machine.memory);
        Ok(0)
    })
}

pub(super) extern "C" fn time_out(shared: &Shared) -> i64 {
    shared.with_machine(|_| Err(Trap::TimedOut))
}

pub(super) extern "C" fn note_failure(shared: &Shared, position: u64) -> i64 {
    shared.backtrace.borrow_mut().push(position as usize);
    FAILED
}

/// The exponent has been checked.
pub(super) extern "C" fn power(base: Cell, exponent: Cell) -> Cell {
    Operator::Power.apply(base, exponent).unwrap_or_default()
}

pub(super) extern "C" fn power_real(base: Cell, exponent: Cell) -> Cell {
    Operator::PowerReal.apply(base, exponent).unwrap_or_default()
}
