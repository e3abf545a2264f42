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
pub(super) use operand::{Address, Bank, Element, Group, Label, Reciprocal, Register, TextId};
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
    pub texts: Vec<Arc<str>>,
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
        &self.routines[self.routines.partition_point(|routine| routine.code.end <= position)]
    }
}
