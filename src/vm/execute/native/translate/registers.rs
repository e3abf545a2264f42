//! Where the value of each register is.
//!
//! A private register is a variable of Cranelift's. A static one stays in its cell, unless
//! it is promoted.

use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{InstBuilder, InstructionData, MemFlagsData, Opcode, Type, Value};
use cranelift_frontend::Variable;

use super::Translator;
use super::memory::TRUSTED;
use super::values::{Contents, View};
use crate::vm::analysis::usage::is_private;
use crate::vm::bytecode::{Bank, Cell, Register};
use crate::vm::execute::native::record::Access;
use crate::vm::execute::native::summary::Summary;

/// What a variable of Cranelift's holds of a register.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Whole,
    Start,
    Length,
}

/// How a register's value is loaded and passed.
pub(super) fn type_of(register: Register, summary: &Summary) -> Type {
    if summary.reals.contains(&register) { F64 } else { I64 }
}

impl Translator<'_> {
    pub(super) fn get(&mut self, register: Register) -> Contents {
        let mut pending = self.superblock.speculation.iter().flat_map(|each| &each.writes);
        if let Some(&(_, contents)) = pending.rfind(|(to, _)| *to == register) {
            return contents;
        }
        if let Some(&contents) = self.superblock.contents.get(&register) {
            self.note_static(Access::ReadCopy, register);
            return contents;
        }
        Contents::Scalar(if register.bank() == Bank::Constant {
            self.number(self.compilation.bytecode.constants[register.index() as usize].0 as i64)
        } else if !self.is_out_of_its_cell(register) {
            self.note_static(Access::ReadCell, register);
            self.load_cell(register)
        } else if self.summary.views.contains(&register) {
            let [start, length] =
                [Part::Start, Part::Length].map(|part| self.use_part(register, part));
            return Contents::View(View { start, offset: 0, length, lazy: None });
        } else {
            self.use_part(register, Part::Whole)
        })
    }

    pub(super) fn scalar(&mut self, register: Register) -> Value {
        let contents = self.get(register);
        self.as_scalar(contents)
    }

    pub(super) fn get_as(&mut self, register: Register, type_: Type) -> Value {
        let value = self.scalar(register);
        self.convert(value, type_)
    }

    pub(super) fn int(&mut self, register: Register) -> Value {
        self.get_as(register, I32)
    }

    pub(super) fn set(&mut self, register: Register, contents: Contents) {
        if let Some(speculation) = &mut self.superblock.speculation {
            return speculation.writes.push((register, contents));
        }
        if !self.is_out_of_its_cell(register) {
            self.note_static(Access::WriteCell, register);
            return self.store_cell(register, contents);
        }
        self.note_static(Access::WriteCopy, register);
        self.superblock.contents.insert(register, contents);
        if self.has_variable(register) {
            self.define(register, contents);
        }
    }

    pub(super) fn set_scalar(&mut self, register: Register, value: Value) {
        self.set(register, Contents::Scalar(value));
    }

    /// Keeps another form of what the register already holds.
    pub(super) fn remember(&mut self, register: Register, contents: Contents) {
        if self.is_out_of_its_cell(register) && self.superblock.speculation.is_none() {
            self.superblock.contents.insert(register, contents);
        }
    }

    /// Whether it has a value at this point, or only later in the superblock.
    pub(super) fn has_value(&self, register: Register) -> bool {
        self.has_variable(register) || self.superblock.contents.contains_key(&register)
    }

    pub(super) fn as_scalar(&mut self, contents: Contents) -> Value {
        match contents {
            Contents::Scalar(value) => value,
            Contents::View(view) => self.cell_for(view),
        }
    }

    pub(super) fn convert(&mut self, value: Value, to: Type) -> Value {
        let (from, constant) = (self.type_in(value), self.constant(value));
        let instructions = self.builder.ins();
        match (from, to, constant) {
            _ if from == to => value,
            (_, F64, Some(cell)) => instructions.f64const(cell.real()),
            (_, _, Some(cell)) => {
                instructions.iconst(to, (cell.0 & u64::MAX >> (64 - to.bits())) as i64)
            }
            (I32, I64, _) => instructions.uextend(I64, value),
            (I32 | I64, I8 | I32, _) => instructions.ireduce(to, value),
            (I64, F64, _) | (F64, I64, _) => instructions.bitcast(to, MemFlagsData::new(), value),
            _ => {
                let bits = self.convert(value, I64);
                self.convert(bits, to)
            }
        }
    }

    /// All of a cell's bits, in whichever type takes the least work.
    pub(super) fn whole_cell(&mut self, value: Value) -> Value {
        if self.type_in(value) == I32 { self.convert(value, I64) } else { value }
    }

    pub(super) fn type_in(&self, value: Value) -> Type {
        self.builder.func.dfg.value_type(value)
    }

    pub(super) fn constant(&self, value: Value) -> Option<Cell> {
        let graph = &self.builder.func.dfg;
        match graph.insts[graph.value_def(value).inst()?] {
            InstructionData::UnaryImm { opcode: Opcode::Iconst, imm } => {
                Some(Cell(imm.bits() as u64))
            }
            _ => None,
        }
    }

    pub(super) fn take_from_cell(&mut self, register: Register) {
        self.note_static(Access::Fill, register);
        let value = self.load_cell(register);
        self.define(register, Contents::Scalar(value));
    }

    /// Brings the register's cell up to date.
    pub(super) fn put_in_cell(&mut self, register: Register) {
        if self.is_out_of_its_cell(register) {
            let contents = self.get(register);
            self.note_static(Access::Spill, register);
            self.store_cell(register, contents);
        }
    }

    pub(super) fn is_out_of_its_cell(&self, register: Register) -> bool {
        is_private(register) || self.is_promoted(register)
    }

    fn note_static(&mut self, access: fn(Register) -> Access, register: Register) {
        if register.bank() == Bank::Static {
            self.note(access(register));
        }
    }

    fn has_variable(&self, register: Register) -> bool {
        !is_private(register) || self.summary.cross_block.contains(&register)
    }

    fn define(&mut self, register: Register, contents: Contents) {
        if self.summary.views.contains(&register) {
            let view = self.as_view(contents);
            let view = self.materialise(view);
            let start = self.address_in(view);
            self.define_part(register, Part::Start, start);
            self.define_part(register, Part::Length, view.length);
        } else {
            let value = self.as_scalar(contents);
            let value = self.convert(value, type_of(register, self.summary));
            self.define_part(register, Part::Whole, value);
        }
    }

    fn define_part(&mut self, register: Register, part: Part, value: Value) {
        let variable = self.variable(register, part);
        self.builder.def_var(variable, value);
    }

    fn use_part(&mut self, register: Register, part: Part) -> Value {
        self.note_static(Access::ReadCopy, register);
        let variable = self.variable(register, part);
        self.builder.use_var(variable)
    }

    fn variable(&mut self, register: Register, part: Part) -> Variable {
        let type_ = type_of(register, self.summary);
        *self.variables.entry((register, part)).or_insert_with(|| self.builder.declare_var(type_))
    }

    fn load_cell(&mut self, register: Register) -> Value {
        let (pointer, offset) = self.cell_of(register);
        self.builder.ins().load(type_of(register, self.summary), TRUSTED, pointer, offset)
    }

    fn store_cell(&mut self, register: Register, contents: Contents) {
        let value = self.as_scalar(contents);
        let ((pointer, offset), value) = (self.cell_of(register), self.whole_cell(value));
        self.builder.ins().store(TRUSTED, value, pointer, offset);
    }

    fn cell_of(&mut self, register: Register) -> (Value, i32) {
        let origin = self.origin();
        self.pointer(origin, self.routine.banks.place(register).address().offset.into())
    }
}
