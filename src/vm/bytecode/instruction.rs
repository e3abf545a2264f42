//! The instructions, and which of their fields are read, written and jumped to.

use super::{
    Address, Cost, Element, Group, InitialiserId, Label, Operator, Reciprocal, Register, Test,
    Width,
};
use crate::ast::{Direction, InputUnit, OutputFormat};

const _: () = assert!(size_of::<Instruction>() == 24);

/// Every use of an [`Element`] checks its index, except where it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) enum Instruction {
    /// `to = from`
    Move { to: Register, from: Register },
    /// `to = left operator right`
    Binary { operator: Operator, to: Register, left: Register, right: Register },
    /// `to = addend operator left * right`, adding or subtracting, with two roundings.
    Accumulate {
        operator: Operator,
        to: Register,
        addend: Register,
        left: Register,
        right: Register,
    },
    /// `to = from / by`
    Quotient { to: Register, from: Register, by: Reciprocal },
    /// `to = from % by`
    Residue { to: Register, from: Register, by: Reciprocal },
    /// `to = 1` if `left test right`, or else `0`.
    Compare { test: Test, to: Register, left: Register, right: Register },
    /// `to =` the low byte of `from`, signed.
    ToChar { to: Register, from: Register },
    /// `to = from`, an int, as a real.
    ToReal { to: Register, from: Register },

    /// `to =` the cell at `address`.
    Load { to: Register, address: Address },
    /// The cell at `address` `= from`.
    Store { address: Address, from: Register },
    /// `to =` a view of `length` elements at `address`, which also serves as a pointer.
    View { to: Register, address: Address, length: u32 },
    /// `to = element`
    Get { width: Width, to: Register, element: Element },
    /// `element = from`
    Set { width: Width, element: Element, from: Register },
    /// `to =` a view of `element`, a row or record of the given `shape`.
    Row { to: Register, element: Element, shape: Register },
    /// As `Row`, but a bad index gives a view that fails when it is used.
    LazyRow { to: Register, element: Element, shape: Register },
    /// Only checks the index.
    CheckIndex { element: Element },
    /// Fails if `pointer` is null.
    CheckPointer { pointer: Register },

    /// Goes to `target`.
    Jump { target: Label },
    /// Goes to `target` if `left test right`.
    Branch { test: Test, left: Register, right: Register, target: Label },
    /// If `counter` is short of `last`, steps it by one and goes to `target`.
    Step { direction: Direction, counter: Register, last: Register, target: Label },
    /// Copies the first `count` of `group` to the frame, from `offset` on.
    Save { count: u8, offset: u32, group: Group },
    /// Undoes a `Save`. It writes its operands, and only the assembler makes it.
    Restore { count: u8, offset: u32, group: Group },
    /// Reads the first `count` of `group`, and then writes them to the registers from `address` on.
    Pass { count: u8, address: u32, group: Group },
    /// Pays `cost`, opens a frame of `room` bytes `advance` past this one, and goes to `target`.
    Call { target: Label, cost: Cost, advance: u32, room: u32 },
    /// Undoes the latest `Call`, and goes on after it.
    Return,
    /// Fails if a call could not pay `cost`. Stands in for one that was inlined.
    CheckLimits { cost: Cost },
    /// Fails: a result is due and there is none.
    MissingReturn,
    /// Ends the run.
    Halt,

    /// `to =` a value from the input.
    Read { unit: InputUnit, scalar: Scalar, to: Register },
    /// Writes `from` to the output.
    Write { format: OutputFormat, from: Register },
    /// Sets `bytes` bytes to zero.
    Clear { address: Address, bytes: u32 },
    /// Copies `bytes` bytes, perhaps onto themselves.
    Copy { destination: Address, source: Address, bytes: u32 },
    /// Gives the array at `address`, which is all zeros, its initial values.
    Initialise { address: Address, values: InitialiserId },
    /// Works on strings.
    Text(TextInstruction),
}

/// A string is a [`Handle`](super::Handle) in a register. `lower::text` says who owns which.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) enum TextInstruction {
    /// Counts one more owner of `from`, which is not a literal.
    Retain { from: Register },
    /// Counts one fewer, and frees it with the last.
    Release { from: Register },
    /// `to = left ++ right`, which releases `left`.
    Join { to: Register, left: Register, right: Register },
    /// `to = 1` if the strings are equal, or else `0`.
    Equal { to: Register, left: Register, right: Register },
    /// `to =` a string from the input.
    Read { unit: InputUnit, to: Register },
    /// Writes `from` to the output.
    Write { from: Register },
}

/// The type that a `Read` expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) enum Scalar {
    Int,
    Real,
    Char,
    Bool,
}

impl Instruction {
    /// The register that it writes. A `Step` also reads it.
    #[inline(always)]
    pub fn output_mut(&mut self) -> Option<&mut Register> {
        match self {
            Self::Move { to, .. }
            | Self::Binary { to, .. }
            | Self::Accumulate { to, .. }
            | Self::Quotient { to, .. }
            | Self::Residue { to, .. }
            | Self::Compare { to, .. }
            | Self::ToChar { to, .. }
            | Self::ToReal { to, .. }
            | Self::Load { to, .. }
            | Self::View { to, .. }
            | Self::Get { to, .. }
            | Self::Row { to, .. }
            | Self::LazyRow { to, .. }
            | Self::Step { counter: to, .. }
            | Self::Read { to, .. }
            | Self::Text(
                TextInstruction::Join { to, .. }
                | TextInstruction::Equal { to, .. }
                | TextInstruction::Read { to, .. },
            ) => Some(to),
            _ => None,
        }
    }

    /// Visits every register field but [`Self::output_mut`].
    #[inline(always)]
    pub fn for_each_operand_mut(&mut self, visit: impl FnMut(&mut Register)) {
        match self {
            Self::Move { from, .. }
            | Self::Quotient { from, .. }
            | Self::Residue { from, .. }
            | Self::ToChar { from, .. }
            | Self::ToReal { from, .. }
            | Self::CheckPointer { pointer: from }
            | Self::Step { last: from, .. }
            | Self::Write { from, .. }
            | Self::Text(
                TextInstruction::Retain { from }
                | TextInstruction::Release { from }
                | TextInstruction::Write { from },
            ) => [from].into_iter().for_each(visit),
            Self::Binary { left, right, .. }
            | Self::Compare { left, right, .. }
            | Self::Branch { left, right, .. }
            | Self::Text(
                TextInstruction::Join { left, right, .. }
                | TextInstruction::Equal { left, right, .. },
            ) => [left, right].into_iter().for_each(visit),
            Self::Accumulate { addend, left, right, .. } => {
                [addend, left, right].into_iter().for_each(visit)
            }
            Self::Load { address, .. }
            | Self::View { address, .. }
            | Self::Clear { address, .. }
            | Self::Initialise { address, .. } => [&mut address.base].into_iter().for_each(visit),
            Self::Store { address, from } => [&mut address.base, from].into_iter().for_each(visit),
            Self::Copy { destination, source, .. } => {
                [&mut destination.base, &mut source.base].into_iter().for_each(visit)
            }
            Self::Get { element, .. } | Self::CheckIndex { element } => {
                [&mut element.view, &mut element.index].into_iter().for_each(visit)
            }
            Self::Set { element, from: other, .. }
            | Self::Row { element, shape: other, .. }
            | Self::LazyRow { element, shape: other, .. } => {
                [&mut element.view, &mut element.index, other].into_iter().for_each(visit)
            }
            Self::Save { group, .. } | Self::Restore { group, .. } | Self::Pass { group, .. } => {
                group.0.iter_mut().for_each(visit)
            }
            Self::Jump { .. }
            | Self::Call { .. }
            | Self::Return
            | Self::CheckLimits { .. }
            | Self::MissingReturn
            | Self::Halt
            | Self::Read { .. }
            | Self::Text(TextInstruction::Read { .. }) => {}
        }
    }

    #[inline(always)]
    pub fn target_mut(&mut self) -> Option<&mut Label> {
        match self {
            Self::Jump { target }
            | Self::Branch { target, .. }
            | Self::Step { target, .. }
            | Self::Call { target, .. } => Some(target),
            _ => None,
        }
    }

    pub fn element_mut(&mut self) -> Option<&mut Element> {
        match self {
            Self::Get { element, .. }
            | Self::Set { element, .. }
            | Self::Row { element, .. }
            | Self::LazyRow { element, .. }
            | Self::CheckIndex { element } => Some(element),
            _ => None,
        }
    }

    pub fn output(mut self) -> Option<Register> {
        self.output_mut().copied()
    }

    pub fn target(mut self) -> Option<Label> {
        self.target_mut().copied()
    }

    pub fn element(mut self) -> Option<Element> {
        self.element_mut().copied()
    }

    /// What [`Self::for_each_operand_mut`] visits, in the same order.
    pub fn operands(mut self) -> impl Iterator<Item = Register> {
        let (mut operands, mut count) = ([Register::ZERO; Group::MAX], 0);
        self.for_each_operand_mut(|operand| (operands[count], count) = (*operand, count + 1));
        operands.into_iter().take(count)
    }

    /// Visits every register that it reads.
    pub fn for_each_input(mut self, mut visit: impl FnMut(Register)) {
        if let Self::Step { counter, .. } = self {
            visit(counter);
        }
        self.for_each_operand_mut(|register| visit(*register));
    }

    pub fn reads(self, register: Register) -> bool {
        let mut found = false;
        self.for_each_input(|input| found |= input == register);
        found
    }

    /// Whether the next instruction can run after this one.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Jump { .. } | Self::Return | Self::MissingReturn | Self::Halt)
    }
}
