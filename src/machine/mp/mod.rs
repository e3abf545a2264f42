//! Máquina de Pilha, the machine that Do::Block students compile to.

mod adviser;
mod blocks;
mod cell;
mod emit;
mod emulator;
mod read;
mod stack;

pub(super) use adviser::Adviser;
pub(super) use blocks::Blocks;
pub(crate) use emit::Origin;
pub(crate) use emit::layout::{Layout, Slot};
pub(super) use emit::{emit, emit_with_origins};
pub(super) use emulator::Emulator;
pub(super) use read::read;

use self::cell::Cell;

/// `M` is the stack, `S` its top, and `D[k]` the base of a level.
#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    /// `INIP`: empty the stack.
    Start,
    /// `HALT`
    Halt,
    /// `AMEM n`: push n fresh cells.
    Allocate(u32),
    /// `DMEM n`, `POP`: drop cells.
    Drop(u32),
    /// `PUSH v`, `PUSHF v`, `LDDLC n`
    Push(Cell),
    /// `COPY`: push the top again.
    Copy,
    /// `LOAD a`, `LOAD k,n`: push the cell.
    Load(Address),
    /// `STOR a`, `STOR k,n`: pop into the cell.
    Store(Address),
    /// `LDI k,n`: push the cell's address.
    LoadAddress(Address),
    /// `LOADI k,n`: push the cell whose address this cell holds.
    LoadThrough(Address),
    /// `STORI k,n`: pop into the cell whose address this cell holds.
    StoreThrough(Address),
    /// `LDSTK k`: pop an offset, and push `M[D[k] + offset]`.
    LoadElement(Base),
    /// `STSTK k`: pop a value, then an offset, and store in `M[D[k] + offset]`.
    StoreElement(Base),
    /// `ADD`, `SUB`, `MUL`, `DIV`: 32 bits, wrapping.
    Integer(Operator),
    /// `ADDF`, `SUBF`, `MULF`, `DIVF`: IEEE 754 doubles.
    Real(Operator),
    /// `GOTO L`
    Jump(u32),
    /// `GOFALSE L`: pop, and jump if it is 0.
    JumpIfZero(u32),
    /// `GOTRUE L`: pop, and jump if it is above 0.
    JumpIfPositive(u32),
    /// `CALL L`: push the return address, and jump.
    Call(u32),
    /// `INIPR k`: push `D[k]`, then `D[k] = S + 1`.
    Enter(Base),
    /// `RET k,n`: restore `D[k]`, drop n arguments, and return.
    Return(Base, u32),
    /// `GET_I`, `GET_F`, `GET_C`: read and push.
    Get(Datum),
    /// `PUT_I`, `PUT_F`, `PUT_C`: pop and write.
    Put(Datum),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Address {
    base: Base,
    offset: i32,
}

/// What an offset counts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Base {
    /// `D[0]`
    Globals,
    /// `D[1]`
    Frame,
    /// The first cell, for an absolute address.
    Bottom,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Datum {
    Integer,
    Real,
    Character,
}
