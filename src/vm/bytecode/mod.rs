//! The instruction set, and a compiled program.

mod cell;
mod cost;
mod initialiser;
mod instruction;
mod operand;
mod operator;
mod site;
mod verify;

use std::ops::Range;
use std::sync::Arc;

pub(super) use cell::{CELL_BYTES, Cell, Width, fits_a_register};
pub(super) use cost::Cost;
pub(super) use initialiser::{Initialiser, InitialiserId, Pattern};
pub(super) use instruction::{Instruction, Scalar, TextInstruction};
pub(super) use operand::{
    Address, Bank, Banks, Element, Group, Handle, Label, Reciprocal, Register,
};
pub(super) use operator::{Operator, Test};
pub(super) use site::{InlinedCall, InlinedId, Site, SiteId, Sites};
pub(super) use verify::Verified;

use crate::ast::{ProcedureId, VariableId};

/// A whole program, ready to run from its first instruction.
///
/// It runs in one memory, laid out as:
///
/// ```text
/// static registers | static arrays and records | constants | other registers | stack
/// ```
#[derive(Debug)]
pub(super) struct Bytecode {
    pub code: Vec<Instruction>,
    /// Where each instruction came from.
    pub origins: Vec<SiteId>,
    pub sites: Sites,
    /// The procedures that have code of their own, in the order of that code.
    pub routines: Vec<Routine>,
    /// The first values of the registers from `first_constant` on.
    pub constants: Vec<Cell>,
    pub first_constant: Register,
    /// By handle.
    pub literals: Vec<Arc<str>>,
    pub initialisers: Vec<Initialiser>,
    /// How many cells lie below the stack. Every register is one of them.
    pub fixed_cells: u32,
    /// What the limits leave for the calls that `main` makes.
    pub allowance: Cost,
}

#[derive(Debug)]
pub(super) struct Routine {
    pub procedure: ProcedureId,
    pub code: Range<usize>,
    /// The variable that each register holds, for listings.
    pub names: Vec<(Register, VariableId)>,
    #[cfg_attr(not(feature = "native"), expect(dead_code))]
    pub banks: Banks,
    /// Where each item of its function went. For a call, that is the `Call` itself.
    #[cfg_attr(not(feature = "native"), expect(dead_code))]
    pub positions: Vec<u32>,
}

#[cfg(feature = "native")]
impl Routine {
    /// The item of its function that `position` belongs to or, within a call, the one before.
    pub fn item_at(&self, position: usize) -> usize {
        self.positions.partition_point(|&start| start as usize <= position).saturating_sub(1)
    }
}

/// What a `Call` puts at the start of a frame, for the `Return` to put back.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct FrameHeader {
    /// The position after the call.
    pub resume: u32,
    /// The caller's frame.
    pub outer: u32,
    pub allowance: Cost,
}

impl FrameHeader {
    pub const BYTES: u32 = size_of::<Self>() as u32;
}

impl Bytecode {
    pub fn site(&self, position: usize) -> &Site {
        &self.sites[self.origins[position]]
    }

    pub fn constant(&self, register: Register) -> Option<Cell> {
        self.constants.get(register.cell().checked_sub(self.first_constant.cell())?).copied()
    }

    pub fn routine_at(&self, position: usize) -> &Routine {
        &self.routines[self.routine_number_at(position)]
    }

    pub fn routine_number_at(&self, position: usize) -> usize {
        self.routines.partition_point(|routine| routine.code.end <= position)
    }

    /// The position of the `Set` that an instruction awaits: see [`Site::awaits_set`].
    pub fn awaited_set(&self, mut position: usize) -> Option<usize> {
        if !self.site(position).awaits_set {
            return None;
        }
        // Every way on leads to it, so any will do.
        loop {
            position = match self.code[position] {
                Instruction::Set { .. } => return Some(position),
                Instruction::Jump { target } => target.index(),
                _ => position + 1,
            };
        }
    }
}
