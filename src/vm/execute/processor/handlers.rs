//! Getting from one instruction to the next.
//!
//! Each specialised handler ends by calling the next one, and the host's compiler turns
//! those calls into jumps. `build.rs` enables them only where it is likely to. Elsewhere
//! every instruction goes through the general handler, which returns.
//!
//! Nothing promises those jumps, so each jump of the program also watches the stack: see
//! [`Core::meter`].

use std::hint::{assert_unchecked, black_box};

use super::forms::Kind;
use super::semantics::Flow;
use super::{Context, Core, Reason, Slot};
use crate::vm::bytecode::{Cell, Instruction, Register};

/// Takes a [`Core`] field by field, so that it stays in the host's registers, and then the
/// number of the copy that ran last. Nothing reads that, but passing it keeps the compiler
/// and the linker from merging the copies again.
///
/// The convention is System V's even on Windows, whose own would pass three of these on
/// the stack, and so keep the calls from becoming jumps.
///
/// # Safety
///
/// The slots must be verified code as `link` left it, and memory must hold its registers.
#[cfg(target_arch = "x86_64")]
pub(super) type Handler =
    unsafe extern "sysv64" fn(*const Slot, *mut u64, usize, &mut Context, Cell, f64, u8) -> Exit;
#[cfg(not(target_arch = "x86_64"))]
pub(super) type Handler =
    unsafe extern "C" fn(*const Slot, *mut u64, usize, &mut Context, Cell, f64, u8) -> Exit;

#[repr(C)]
pub(super) struct Exit(pub *const Slot, pub Reason);

/// Declares a [`Handler`], whose body has the fields gathered into a [`Core`] again.
macro_rules! handler {
    ($(#[$doc:meta])* $seen:vis fn $name:ident [$($generics:tt)*] ($core:pat) $body:block) => {
        #[cfg(target_arch = "x86_64")]
        handler!(@ "sysv64" $(#[$doc])* $seen fn $name [$($generics)*] ($core) $body);
        #[cfg(not(target_arch = "x86_64"))]
        handler!(@ "C" $(#[$doc])* $seen fn $name [$($generics)*] ($core) $body);
    };
    (@ $convention:literal $(#[$doc:meta])* $seen:vis fn $name:ident [$($generics:tt)*] ($core:pat) $body:block) => {
        $(#[$doc])*
        $seen unsafe extern $convention fn $name<$($generics)*>(
            slot: *const Slot,
            memory: *mut u64,
            meter: usize,
            context: &mut Context,
            latest: Cell,
            latest_real: f64,
            _: u8,
        ) -> Exit {
            let $core = Core { slot, memory, meter, context, latest, latest_real };
            $body
        }
    };
}

/// Goes on with the current slot.
///
/// # Safety
///
/// As for a [`Handler`].
#[inline(always)]
pub(super) unsafe fn dispatch(core: Core, copy: u8) -> Exit {
    let Core { slot, memory, meter, context, latest, latest_real } = core;
    // SAFETY: passed on from the caller.
    unsafe { ((*slot).handler)(slot, memory, meter, context, latest, latest_real, copy) }
}

/// A handler that takes all its operands from memory, and then stops.
pub(super) fn for_any(instruction: &Instruction) -> Handler {
    match instruction {
        // The commonest services need not pay for finding out what they are.
        Instruction::Read { .. } | Instruction::Write { .. } => service,
        _ => general,
    }
}

handler! {
    fn service[](core) {
        Exit(core.slot, Reason::Service)
    }
}

#[cfg(feature = "native")]
handler! {
    pub(super) fn diverted[](core) {
        Exit(core.slot, Reason::Diverted)
    }
}

handler! {
    fn general[](mut core) {
        let slot = core.slot;
        // SAFETY: see `Handler`.
        match core.perform(unsafe { (*slot).instruction }) {
            Some(Flow::Next) => Exit(slot.wrapping_add(1), Reason::Stepped),
            Some(Flow::Jumped) => Exit(core.slot, Reason::Stepped),
            Some(Flow::Service) => Exit(slot, Reason::Service),
            None => Exit(slot, Reason::Failed),
        }
    }
}

handler! {
    /// The handler for one kind of instruction in one form, whose fields are the constants.
    pub(super) fn special[
        Current: Kind,
        const LATEST: u8,
        const IMMEDIATE: u8,
        const SKIPS_STORE: bool,
        const DISTANCE: i8,
        const COPY: u8,
    ](mut core) {
        let Core { slot, meter, latest, .. } = core;
        // SAFETY: see `Handler`. Verified code jumps only to slots, and never falls off its end.
        unsafe {
            match perform_as::<Current>(&mut core, LATEST, IMMEDIATE, SKIPS_STORE, DISTANCE) {
                Some(Flow::Next) => dispatch(Core { slot: slot.add(1), ..core }, COPY),
                Some(Flow::Jumped) if meter >= stack_pointer() => stop(core.slot, Reason::Paused),
                Some(Flow::Jumped) => dispatch(Core { meter: meter.wrapping_add(1), ..core }, COPY),
                Some(Flow::Service) => stop(slot, Reason::Service),
                None => {
                    core.context.latest = latest;
                    stop(slot, Reason::Failed)
                }
            }
        }
    }
}

/// Runs the current instruction with placeholders for its operands. Once the compiler knows
/// the kind and the form, all that is left of this is one arm of [`Core::perform`].
///
/// # Safety
///
/// As for a [`Handler`], and the instruction must be of this kind and in this form.
#[inline]
unsafe fn perform_as<Current: Kind>(
    core: &mut Core,
    latest: u8,
    immediate: u8,
    skips_store: bool,
    distance: i8,
) -> Option<Flow> {
    // SAFETY: passed on from the caller.
    let mut instruction = unsafe { (*core.slot).instruction };
    // SAFETY: likewise.
    unsafe { assert_unchecked(Current::includes(&instruction)) };
    let replace = |register: &mut Register, stand_in: Option<Register>| {
        // SAFETY: the registers of verified code are static, and so are not placeholders.
        unsafe { assert_unchecked(register.is_assembled()) };
        *register = stand_in.unwrap_or(*register);
    };

    let mut number = 0;
    instruction.for_each_operand_mut(|operand| {
        number += 1;
        let as_latest = if Current::TAKES_REALS { Register::LATEST_REAL } else { Register::LATEST };
        let as_immediate = (number == immediate).then_some(Register::IMMEDIATE);
        replace(operand, (number == latest).then_some(as_latest).or(as_immediate));
    });
    if let Some(output) = instruction.output_mut() {
        replace(output, skips_store.then_some(Register::LATEST));
    }
    if let Some(target) = instruction.target_mut().filter(|_| distance != 0) {
        target.0 = (i32::from(distance) * size_of::<Slot>() as i32) as u32;
    }
    core.perform(instruction)
}

/// Out of line, so that the host's compiler lays handlers out for not stopping. It has the
/// handlers' convention, since a call to any other cannot become a jump.
macro_rules! stop {
    ($convention:literal) => {
        #[cold]
        #[inline(never)]
        extern $convention fn stop(slot: *const Slot, reason: Reason) -> Exit {
            black_box(Exit(slot, reason))
        }
    };
}
#[cfg(target_arch = "x86_64")]
stop!("sysv64");
#[cfg(not(target_arch = "x86_64"))]
stop!("C");

/// Taking the address of a local instead would keep a handler's last call from being a jump.
#[inline(always)]
pub(super) fn stack_pointer() -> usize {
    let pointer;
    #[cfg(target_arch = "x86_64")]
    // SAFETY: it only copies a register.
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: likewise.
    unsafe {
        std::arch::asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    // There are no specialised handlers to ask.
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        pointer = 0;
    }
    pointer
}
