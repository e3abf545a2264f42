//! Loads and stores, at an address or of an element.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value};

use super::Translator;
use super::values::{LazyRow, View};
use crate::vm::bytecode::{Address, CELL_BYTES, Cell, Element, Register, Width};

/// Aligned, and sure not to trap.
pub(super) const TRUSTED: MemFlagsData = MemFlagsData::trusted();
const UNALIGNED: MemFlagsData = MemFlagsData::new().with_notrap();

/// Up to this size, a copy or a clearing is done inline, without a call to the machine.
const MAX_INLINE_BYTES: u32 = 48 * CELL_BYTES;

pub(super) fn is_small(bytes: u32) -> bool {
    bytes <= MAX_INLINE_BYTES && bytes.is_multiple_of(CELL_BYTES)
}

fn cell_offsets(bytes: u32) -> impl Iterator<Item = i32> {
    (0..bytes as i32).step_by(CELL_BYTES as usize)
}

/// An index register's value, the offset added to it, and a length that it is tested against.
pub(super) type Bound = (Value, i32, Value);

/// An element's index, which is `variable + constant` if it is in range.
#[derive(Clone, Copy)]
pub(super) struct Index {
    variable: Value,
    constant: i64,
    /// Absent if it is sure to hold. Otherwise `constant` is 0.
    in_range: Option<Value>,
}

impl Translator<'_> {
    pub(super) fn load(&mut self, address: Address, type_: Type) -> Value {
        let (pointer, offset) = self.resolve(address);
        self.builder.ins().load(type_, TRUSTED, pointer, offset)
    }

    pub(super) fn store(&mut self, address: Address, value: Value) {
        let ((pointer, offset), value) = (self.resolve(address), self.whole_cell(value));
        self.builder.ins().store(TRUSTED, value, pointer, offset);
    }

    pub(super) fn clear(&mut self, address: Address, bytes: u32) {
        let (start, zero) = (self.pointer_to(address), self.number(0));
        for offset in cell_offsets(bytes) {
            self.builder.ins().store(UNALIGNED, zero, start, offset);
        }
    }

    /// Two values of one type either do not overlap or are the same.
    pub(super) fn copy(&mut self, destination: Address, source: Address, bytes: u32) {
        let [destination, source] = [destination, source].map(|each| self.pointer_to(each));
        for offset in cell_offsets(bytes) {
            let piece = self.builder.ins().load(I64, UNALIGNED, source, offset);
            self.builder.ins().store(UNALIGNED, piece, destination, offset);
        }
    }

    pub(super) fn view_at(&mut self, address: Address, length: u32) -> View {
        let (base, length) = (self.materialised_view(address.base), self.number(length));
        View { offset: base.offset + i64::from(address.offset), length, ..base }
    }

    pub(super) fn get_element(&mut self, element: Element, width: Width, type_: Type) -> Value {
        let (pointer, offset) = self.locate(element, width);
        let instructions = self.builder.ins();
        match width {
            Width::Byte => instructions.sload8(I32, TRUSTED, pointer, offset),
            Width::Word => instructions.load(I32, TRUSTED, pointer, offset),
            Width::Cell => instructions.load(type_, TRUSTED, pointer, offset),
        }
    }

    pub(super) fn set_element(&mut self, element: Element, width: Width, value: Value) {
        let (pointer, offset) = self.locate(element, width);
        let value = match width {
            Width::Byte => self.convert(value, I8),
            Width::Word => self.convert(value, I32),
            Width::Cell => self.whole_cell(value),
        };
        self.builder.ins().store(TRUSTED, value, pointer, offset);
    }

    pub(super) fn row(&mut self, element: Element, shape: Register) -> View {
        let (matrix, index) = self.check_index(element);
        self.row_at(matrix, index, shape)
    }

    pub(super) fn lazy_row(&mut self, element: Element, shape: Register) -> View {
        let matrix = self.materialised_view(element.view);
        let index = self.index(matrix, element);
        let lazy = |exists| LazyRow { exists, index: index.variable, rows: matrix.length };
        View { lazy: index.in_range.map(lazy), ..self.row_at(matrix, index, shape) }
    }

    pub(super) fn check_index(&mut self, element: Element) -> (View, Index) {
        let view = self.view(element.view);
        let index = self.index(view, element);
        let conditions = view.lazy.map(|row| row.exists).into_iter().chain(index.in_range);
        self.guard(&conditions.collect::<Vec<_>>(), Self::explain_indexes);
        (view, index)
    }

    fn pointer_to(&mut self, address: Address) -> Value {
        let (pointer, offset) = self.resolve(address);
        let offset = self.number(offset);
        self.add(pointer, offset)
    }

    fn resolve(&mut self, address: Address) -> (Value, i32) {
        let base = self.materialised_view(address.base);
        self.pointer(base.start, base.offset + i64::from(address.offset))
    }

    fn locate(&mut self, element: Element, width: Width) -> (Value, i32) {
        let ((view, index), size) = (self.check_index(element), width as i64);
        let (first, offset) = self.pointer(view.start, view.offset + index.constant * size);
        let size = self.number(size);
        let distance = self.multiply(index.variable, size);
        (self.add(first, distance), offset)
    }

    /// The high half of an int's cell is always zero, so a negative index is a large one.
    fn index(&mut self, view: View, element: Element) -> Index {
        let (value, range) = (self.scalar(element.index), self.range_of(element.index));
        let (is_sure, offset) = (self.is_in_range(element), i64::from(element.offset));
        if is_sure && range.min == range.max {
            return Index {
                variable: self.number(0),
                constant: range.min + offset,
                in_range: None,
            };
        }
        if is_sure && range.min >= 0 {
            return Index { variable: self.convert(value, I64), constant: offset, in_range: None };
        }
        let bound = (value, element.offset, view.length);
        let index = self.superblock.indexes.get(&bound).copied().unwrap_or_else(|| {
            let sum = match offset {
                0 => value,
                _ => {
                    let int = self.convert(value, I32);
                    self.builder.ins().iadd_imm_s(int, offset)
                }
            };
            let variable = self.convert(sum, I64);
            let in_range = self.builder.ins().icmp(IntCC::SignedLessThan, variable, view.length);
            Index { variable, constant: 0, in_range: Some(in_range) }
        });
        self.superblock.indexes.insert(bound, index);
        Index { in_range: index.in_range.filter(|_| !is_sure), ..index }
    }

    fn row_at(&mut self, matrix: View, index: Index, shape: Register) -> View {
        let shape = self.get_as(shape, I64);
        let (size, length, offset) = match self.constant(shape) {
            Some(shape) => {
                let offset = index.constant * i64::from(shape.low());
                (self.number(shape.low()), self.number(shape.high()), offset)
            }
            None => {
                let size = self.convert(shape, I32);
                (self.convert(size, I64), self.builder.ins().ushr_imm_u(shape, 32), 0)
            }
        };
        let rest = self.number(if self.constant(shape).is_some() { 0 } else { index.constant });
        let variable = self.add(index.variable, rest);
        let distance = self.multiply(variable, size);
        let start = self.add(matrix.start, distance);
        View { start, offset: matrix.offset + offset, length, lazy: None }
    }

    /// Cranelift's own optimiser is off, so these two leave out what does nothing.
    pub(super) fn add(&mut self, left: Value, right: Value) -> Value {
        match [left, right].map(|operand| self.constant(operand) == Some(Cell::ZERO)) {
            [_, true] => left,
            [true, _] => right,
            _ => self.builder.ins().iadd(left, right),
        }
    }

    pub(super) fn multiply(&mut self, left: Value, right: Value) -> Value {
        match self.constant(right).map(|factor| factor.0) {
            _ if self.constant(left) == Some(Cell::ZERO) => left,
            Some(1) => left,
            Some(factor) if factor.is_power_of_two() => {
                self.builder.ins().ishl_imm_u(left, i64::from(factor.ilog2()))
            }
            _ => self.builder.ins().imul(left, right),
        }
    }
}
