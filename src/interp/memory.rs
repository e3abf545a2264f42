//! One stack of cells: the globals, then a frame for each call under way.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::ast::Constant;
use crate::runtime::{Text, Trap};

/// 4.1.1: every scalar takes one cell. Its type says how to read the bits, and all
/// bits zero is 0, 0.0, '\0', false or null.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Cell(u64);

/// A value of any type, on its way from one place to another.
pub(super) enum Value {
    Scalar(Cell),
    Text(Text),
    Aggregate(Vec<Cell>),
}

#[derive(Default)]
pub(super) struct Memory {
    cells: Vec<Cell>,
    /// By the address of the cell that stands for each. Absent means empty.
    texts: BTreeMap<usize, Text>,
}

impl Cell {
    /// An `Int`, a `Char` or a `Bool`.
    pub fn from_int(value: i32) -> Self {
        Self((value as u32).into())
    }

    pub fn int(self) -> i32 {
        self.0 as i32
    }

    pub fn from_real(value: f64) -> Self {
        Self(value.to_bits())
    }

    pub fn real(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// An alias's address, or an open array's length.
    pub fn from_size(size: usize) -> Self {
        Self(size as u64)
    }

    pub fn size(self) -> usize {
        self.0 as usize
    }

    pub fn from_pointer(address: usize) -> Self {
        Self::from_size(address + 1)
    }

    pub fn pointer(self) -> Option<usize> {
        self.size().checked_sub(1)
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Int(value) => Self::Scalar(Cell::from_int(*value)),
            Constant::Real(value) => Self::Scalar(Cell::from_real(*value)),
            Constant::Text(text) => Self::Text(Text::literal(text)),
        }
    }
}

impl Memory {
    pub fn top(&self) -> usize {
        self.cells.len()
    }

    /// Adds cells that are all zero.
    #[inline]
    pub fn grow(&mut self, count: usize) -> Result<(), Trap> {
        self.reserve(count)?;
        self.cells.resize(self.top() + count, Cell::default());
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, cell: Cell) -> Result<(), Trap> {
        self.reserve(1)?;
        self.cells.push(cell);
        Ok(())
    }

    #[inline]
    fn reserve(&mut self, count: usize) -> Result<(), Trap> {
        if self.cells.capacity() - self.top() >= count {
            return Ok(());
        }
        // Doubling would ask for gigabytes that no program may use.
        let spare = (self.top() / 8).max(1 << 12);
        self.cells.try_reserve_exact(count + spare).map_err(|_| Trap::OutOfMemory)
    }

    /// Frees the cells from `top` up, and their strings.
    #[inline]
    pub fn shrink(&mut self, top: usize) {
        self.cells.truncate(top);
        if self.texts.last_key_value().is_some_and(|(&last, _)| last >= top) {
            self.texts.split_off(&top);
        }
    }

    pub fn clear(&mut self, addresses: Range<usize>) {
        while let Some((&address, _)) = self.texts.range(addresses.clone()).next() {
            self.texts.remove(&address);
        }
        self.cells[addresses].fill(Cell::default());
    }

    pub fn text(&self, address: usize) -> Text {
        self.texts.get(&address).cloned().unwrap_or_default()
    }

    pub fn copy_of(&self, address: usize, count: usize) -> Result<Vec<Cell>, Trap> {
        let mut copy = Vec::new();
        copy.try_reserve_exact(count).map_err(|_| Trap::OutOfMemory)?;
        copy.extend_from_slice(&self.cells[address..][..count]);
        Ok(copy)
    }

    #[inline]
    pub fn store(&mut self, address: usize, value: Value) {
        match value {
            Value::Scalar(cell) => self.cells[address] = cell,
            Value::Text(text) => drop(self.texts.insert(address, text)),
            Value::Aggregate(cells) => self.cells[address..][..cells.len()].copy_from_slice(&cells),
        }
    }
}

impl std::ops::Index<usize> for Memory {
    type Output = Cell;

    fn index(&self, address: usize) -> &Cell {
        &self.cells[address]
    }
}

impl std::ops::IndexMut<usize> for Memory {
    fn index_mut(&mut self, address: usize) -> &mut Cell {
        &mut self.cells[address]
    }
}
