//! Views and pointers, taken apart so that an element costs one comparison and one access.

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::values::{Contents, LazyRow, View};
use crate::vm::bytecode::Register;

impl Translator<'_> {
    /// What a register holds, as a view. It may be a lazy row.
    pub(super) fn view(&mut self, register: Register) -> View {
        let contents = self.get(register);
        let view = self.as_view(contents);
        if let Contents::Scalar(_) = contents {
            self.remember(register, Contents::View(view));
        }
        match self.length_of(register) {
            Some(length) => View { length: self.number(length as i32), lazy: None, ..view },
            None => view,
        }
    }

    /// As [`Self::view`], and never lazy.
    pub(super) fn materialised_view(&mut self, register: Register) -> View {
        let view = self.view(register);
        self.materialise(view)
    }

    pub(super) fn as_view(&mut self, contents: Contents) -> View {
        let cell = match contents {
            Contents::View(view) => return view,
            Contents::Scalar(cell) => cell,
        };
        if let Some(constant) = self.constant(cell) {
            let (start, length) = (self.origin(), self.number(constant.high() as i32));
            return View { start, offset: constant.low().into(), length, lazy: None };
        }
        let (low, bits) = (self.convert(cell, I32), self.convert(cell, I64));
        let (origin, low) = (self.origin(), self.convert(low, I64));
        let (start, length) = (self.add(origin, low), self.builder.ins().sshr_imm_u(bits, 32));
        View { start, offset: 0, length, lazy: None }
    }

    /// A missing row becomes its bad index and minus the number of rows, as in a cell.
    pub(super) fn materialise(&mut self, view: View) -> View {
        let Some(LazyRow { exists, index, rows }) = view.lazy else { return view };
        let (present, origin) = (self.address_in(view), self.origin());
        let (missing, minus_rows) = (self.add(origin, index), self.builder.ins().ineg(rows));
        let start = self.builder.ins().select(exists, present, missing);
        let length = self.builder.ins().select(exists, view.length, minus_rows);
        View { start, offset: 0, length, lazy: None }
    }

    pub(super) fn cell_for(&mut self, view: View) -> Value {
        let view = self.materialise(view);
        let (address, origin) = (self.address_in(view), self.origin());
        let low = self.builder.ins().isub(address, origin);
        let high = self.builder.ins().ishl_imm_u(view.length, 32);
        self.builder.ins().bor(low, high)
    }

    pub(super) fn address_in(&mut self, view: View) -> Value {
        let offset = self.number(view.offset);
        self.add(view.start, offset)
    }

    /// A pointer of the host's and a displacement, for the address `start + offset`.
    pub(super) fn pointer(&mut self, start: Value, offset: i64) -> (Value, i32) {
        let mut pointer = start;
        if self.memory_may_move {
            let memory = self.builder.use_var(self.memory);
            pointer = self.add(memory, start);
        }
        match i32::try_from(offset) {
            Ok(offset) => (pointer, offset),
            Err(_) => (self.builder.ins().iadd_imm_s(pointer, offset), 0),
        }
    }

    /// The `start` of a view at address 0.
    pub(super) fn origin(&mut self) -> Value {
        if self.memory_may_move { self.number(0) } else { self.builder.use_var(self.memory) }
    }
}
