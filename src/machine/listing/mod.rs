//! The machine of Linguagem 2021.1, whose code is a numbered listing.

mod emit;
mod emulator;
mod numbering;
mod read;
mod stack;
#[cfg(test)]
mod tests;
mod value;

pub(super) use emit::{emit, emit_with_origins};
pub(super) use emulator::Emulator;
pub(super) use read::{NAMES, read};

use std::sync::Arc;

use crate::ast::{Arithmetic, Comparison};

/// Cells and instructions count from 1.
#[derive(Clone, Debug)]
pub(super) enum Instruction {
    /// `ALI`, `ALR`, `ALS`, `ALB n`: push n cells with the type's zero.
    Allocate(Literal, u32),
    /// `LDI`, `LDR`, `LDS`, `LDB c`
    Push(Literal),
    /// `LDV a`: push cell a.
    Load(i32),
    /// `STR a`: store the top in cell a, and pop it unless an `STR` is next.
    Store(i32),
    /// `STC n`: pop into the last n cells.
    StoreLast(u32),
    /// `ADD`, `SUB`, `MUL`, `DIV`, `DVI`, `MOD`, `POW`
    Arithmetic(Arithmetic),
    /// `EQL`, `DIF`, `SMR`, `BGR`, `SME`, `BGE`
    Compare(Comparison),
    /// `AND`
    And,
    /// `OR`
    Or,
    /// `NOT`
    Not,
    /// `JMP a`
    Jump(u32),
    /// `JMF a`, `JMT a`: pop, and jump if it has this truth.
    JumpIf(bool, u32),
    /// `STP`
    Stop,
    /// `REA t`: read a line and push it.
    Read(Category),
    /// `WRT`: pop, and write it on a line.
    Write,
}

#[derive(Clone, Debug)]
pub(super) enum Literal {
    Natural(i32),
    Real(f64),
    Text(Arc<str>),
    Boolean(bool),
}

/// What `REA` can read, as the specification's table of symbols numbers it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Category {
    Natural = 1,
    Real = 2,
    Text = 3,
}
