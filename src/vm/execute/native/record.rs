//! What a translation did and what it assumed, written down for `check`.

use std::ops::Range;

use cranelift_codegen::ir::Block;
use rustc_hash::FxHashMap;

use crate::vm::analysis::interval::Interval;
use crate::vm::bytecode::{Element, Register};

#[derive(Clone, Default)]
pub(super) struct Record {
    /// What each of Cranelift's blocks does, in order.
    pub accesses: FxHashMap<Block, Vec<Access>>,
    /// The block that returns after a run-time error.
    pub failure: Option<Block>,
    /// By the item of the branch that each replaces.
    pub selections: FxHashMap<usize, Selection>,
    pub assumptions: FxHashMap<Point, Vec<Assumption>>,
}

/// What may touch a static register. Its *cell* is in memory, and its *copy* is in a variable
/// of Cranelift's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    ReadCell(Register),
    WriteCell(Register),
    ReadCopy(Register),
    WriteCopy(Register),
    /// From the cell to the copy.
    Fill(Register),
    /// From the copy to the cell.
    Spill(Register),
    /// Through a pointer.
    Load,
    Store,
    Call,
}

#[derive(Clone)]
pub(super) struct Selection {
    /// The items of the arm after the branch, and of the arm at its target.
    pub arms: [Range<usize>; 2],
    /// The numbers of Cranelift's instructions for both arms.
    pub speculated: Range<usize>,
}

/// Just before an item. An arm may be translated twice: in its place, and for a selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub item: usize,
    /// The branch whose selection runs the item.
    pub selection: Option<usize>,
}

/// What machine code relies on, and does not test when it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Assumption {
    Within(Register, Interval),
    Length(Register, u32),
    InRange(Element),
}
