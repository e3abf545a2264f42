//! Getting from one instruction to the next.
//!
//! Each instruction has a handler, which ends by calling the next one's. The host's
//! compiler turns those calls into jumps. Nothing depends on that but speed: a chain
//! of handlers ends when its fuel does, so the stack is bounded either way.
//!
//! A handler is [`Core::perform`] compiled for one *kind* of instruction. For the common
//! kinds there is also a handler for each pair, which runs an instruction and its
//! successor with no dispatch between them. The successor keeps a handler of its own,
//! so a jump may still land on it.

#![allow(unsafe_code)]

use super::processor::{Context, Core, Flow, Reason, Slot};
use crate::ast::Direction;
use crate::vm::bytecode::{Instruction, Operator, Test, Width};

/// Straight code pauses this often, as loops do when their fuel runs out.
const LONGEST_RUN: usize = 1 << 10;

/// Takes the fields of a [`Core`] one by one, so that they stay in the host's registers.
pub(super) type Handler = unsafe fn(*const Slot, *mut u64, u32, &mut Context) -> Exit;

type Exit = (*const Slot, Reason);

/// Chooses the handler for the instruction at `position`.
pub(super) fn handler(code: &[Instruction], position: usize) -> Handler {
    if cfg!(debug_assertions) {
        // An unoptimised build would make real calls, with large frames.
        return alone;
    }
    match (position + 1) % LONGEST_RUN {
        0 => alone,
        // A pair must not leap over a pause.
        place if place + 1 == LONGEST_RUN => specialised(&code[position], None),
        _ => specialised(&code[position], code.get(position + 1)),
    }
}

/// # Safety
///
/// The core's slots must be verified code, each with the handler that [`handler`] gave
/// it, and its memory must hold that code's registers. The same goes for every handler.
#[inline(always)]
pub(super) unsafe fn start(core: Core) -> Exit {
    // SAFETY: passed on from the caller.
    unsafe { ((*core.slot).handler)(core.slot, core.memory, core.fuel, core.context) }
}

/// Runs any one instruction, and pauses.
unsafe fn alone(slot: *const Slot, memory: *mut u64, fuel: u32, context: &mut Context) -> Exit {
    let mut core = Core { slot, memory, fuel, context };
    // SAFETY: see `start`.
    match unsafe { Any::perform(&mut core) } {
        Some(Flow::Next) => (slot.wrapping_add(1), Reason::Paused),
        Some(Flow::Jumped) => (core.slot, Reason::Paused),
        Some(Flow::Service) => (slot, Reason::Service),
        None => (slot, Reason::Failed),
    }
}

unsafe fn single<Only: Kind>(
    slot: *const Slot,
    memory: *mut u64,
    fuel: u32,
    context: &mut Context,
) -> Exit {
    // SAFETY: see `start`.
    unsafe { run::<Only>(Core { slot, memory, fuel, context }, |core| start(core)) }
}

unsafe fn pair<First: Kind, Second: Kind>(
    slot: *const Slot,
    memory: *mut u64,
    fuel: u32,
    context: &mut Context,
) -> Exit {
    let core = Core { slot, memory, fuel, context };
    // SAFETY: see `start`.
    unsafe { run::<First>(core, |core| run::<Second>(core, |core| start(core))) }
}

/// Runs one instruction, and `then` if it falls through.
#[inline(always)]
unsafe fn run<Current: Kind>(mut core: Core, then: impl FnOnce(Core) -> Exit) -> Exit {
    // SAFETY: see `start`. Verified code jumps only to slots, and never falls off its end.
    unsafe {
        match Current::perform(&mut core) {
            Some(Flow::Next) => then(Core { slot: core.slot.add(1), ..core }),
            Some(Flow::Jumped) if core.fuel == 1 => stop(core.slot, Reason::Paused),
            Some(Flow::Jumped) => start(Core { fuel: core.fuel - 1, ..core }),
            Some(Flow::Service) => (core.slot, Reason::Service),
            None => stop(core.slot, Reason::Failed),
        }
    }
}

/// Out of line, so that the host's compiler lays handlers out for not stopping.
#[cold]
#[inline(never)]
fn stop(slot: *const Slot, reason: Reason) -> Exit {
    std::hint::black_box((slot, reason))
}

/// A set of instructions that one handler serves.
trait Kind {
    /// # Safety
    ///
    /// As for [`start`], and the current instruction must be of this kind.
    unsafe fn perform(core: &mut Core) -> Option<Flow>;
}

macro_rules! kind {
    ($name:ident = $pattern:pat) => {
        struct $name;

        impl Kind for $name {
            #[inline]
            unsafe fn perform(core: &mut Core) -> Option<Flow> {
                // SAFETY: passed on from the caller.
                let instruction = unsafe { &(*core.slot).instruction };
                // SAFETY: likewise. This is what reduces `perform` to one of its arms.
                unsafe { std::hint::assert_unchecked(matches!(instruction, $pattern)) };
                core.perform(instruction)
            }
        }
    };
}

macro_rules! kinds {
    (
        paired { $($paired:ident = $paired_pattern:pat,)* }
        single { $($single:ident = $single_pattern:pat,)* }
    ) => {
        $(kind!($paired = $paired_pattern);)*
        $(kind!($single = $single_pattern);)*

        fn specialised(instruction: &Instruction, next: Option<&Instruction>) -> Handler {
            match instruction {
                $($paired_pattern => followed_by::<$paired>(next),)*
                $($single_pattern => single::<$single>,)*
            }
        }

        fn followed_by<First: Kind>(next: Option<&Instruction>) -> Handler {
            match next {
                $(Some($paired_pattern) => pair::<First, $paired>,)*
                _ => single::<First>,
            }
        }
    };
}

kinds! {
    paired {
        Move = Instruction::Move { .. },
        Add = Instruction::Binary { operator: Operator::Add, .. },
        Subtract = Instruction::Binary { operator: Operator::Subtract, .. },
        Multiply = Instruction::Binary { operator: Operator::Multiply, .. },
        Divide = Instruction::Binary { operator: Operator::Divide, .. },
        Remainder = Instruction::Binary { operator: Operator::Remainder, .. },
        AddReal = Instruction::Binary { operator: Operator::AddReal, .. },
        SubtractReal = Instruction::Binary { operator: Operator::SubtractReal, .. },
        MultiplyReal = Instruction::Binary { operator: Operator::MultiplyReal, .. },
        DivideReal = Instruction::Binary { operator: Operator::DivideReal, .. },
        AddProduct = Instruction::Accumulate { operator: Operator::Add, .. },
        SubtractProduct = Instruction::Accumulate { operator: Operator::Subtract, .. },
        AddRealProduct = Instruction::Accumulate { operator: Operator::AddReal, .. },
        SubtractRealProduct = Instruction::Accumulate { operator: Operator::SubtractReal, .. },
        Quotient = Instruction::Quotient { .. },
        Residue = Instruction::Residue { .. },
        Load = Instruction::Load { .. },
        Store = Instruction::Store { .. },
        GetByte = Instruction::Get { width: Width::Byte, .. },
        GetWord = Instruction::Get { width: Width::Word, .. },
        GetCell = Instruction::Get { width: Width::Cell, .. },
        SetByte = Instruction::Set { width: Width::Byte, .. },
        SetWord = Instruction::Set { width: Width::Word, .. },
        SetCell = Instruction::Set { width: Width::Cell, .. },
        Row = Instruction::Row { .. },
        LazyRow = Instruction::LazyRow { .. },
        Jump = Instruction::Jump { .. },
        IfEqual = Instruction::Branch { test: Test::Equal, .. },
        IfNotEqual = Instruction::Branch { test: Test::NotEqual, .. },
        IfLess = Instruction::Branch { test: Test::Less, .. },
        IfLessOrEqual = Instruction::Branch { test: Test::LessOrEqual, .. },
        IfLessReal = Instruction::Branch { test: Test::LessReal, .. },
        IfNotLessReal = Instruction::Branch { test: Test::NotLessReal, .. },
        IfLessOrEqualReal = Instruction::Branch { test: Test::LessOrEqualReal, .. },
        IfNotLessOrEqualReal = Instruction::Branch { test: Test::NotLessOrEqualReal, .. },
        StepUp = Instruction::Step { direction: Direction::Up, .. },
        StepDown = Instruction::Step { direction: Direction::Down, .. },
        Call = Instruction::Call { .. },
        Return = Instruction::Return,
    }
    single {
        IfEqualReal = Instruction::Branch { test: Test::EqualReal, .. },
        IfNotEqualReal = Instruction::Branch { test: Test::NotEqualReal, .. },
        Compare = Instruction::Compare { .. },
        ToChar = Instruction::ToChar { .. },
        ToReal = Instruction::ToReal { .. },
        View = Instruction::View { .. },
        CheckIndex = Instruction::CheckIndex { .. },
        CheckLimits = Instruction::CheckLimits { .. },
        Transfer = Instruction::Read { .. } | Instruction::Write { .. },
        Any = _,
    }
}
