//! The one stack that holds globals, frames and operands.

use super::cell::Cell;
use crate::machine::MAX_STACK_CELLS;
use crate::machine::drive::{Execution, Stop};
use crate::machine::messages::*;
use crate::runtime::{Trap, sparse};

#[derive(Default)]
pub(super) struct Stack {
    cells: Vec<u64>,
    height: usize,
}

impl Stack {
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline]
    pub fn push(&mut self, cell: impl Into<Cell>) -> Execution {
        if self.height == self.cells.len() {
            self.grow(1)?;
        }
        self.cells[self.height] = cell.into().0;
        self.height += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Execution<Cell> {
        self.drop(1)?;
        Ok(Cell(self.cells[self.height]))
    }

    /// A cell that was popped and not yet overwritten, counted from just above the top.
    pub fn popped(&self, distance: usize) -> Option<Cell> {
        self.cells.get(self.height + distance).copied().map(Cell)
    }

    pub fn allocate(&mut self, count: usize) -> Execution {
        let reused = count.min(self.cells.len() - self.height);
        sparse::clear(bytemuck::cast_slice_mut(&mut self.cells[self.height..][..reused]));
        if reused < count {
            self.grow(count)?;
        }
        self.height += count;
        Ok(())
    }

    #[inline]
    pub fn drop(&mut self, count: usize) -> Execution {
        self.height = self.height.checked_sub(count).ok_or_else(underflow)?;
        Ok(())
    }

    #[inline]
    pub fn load(&self, address: i64) -> Execution<Cell> {
        Ok(Cell(self.cells[self.index(address)?]))
    }

    #[inline]
    pub fn store(&mut self, address: i64, cell: Cell) -> Execution {
        let index = self.index(address)?;
        self.cells[index] = cell.0;
        Ok(())
    }

    #[inline]
    fn index(&self, address: i64) -> Execution<usize> {
        let index = usize::try_from(address).ok().filter(|&index| index < self.height);
        index.ok_or_else(|| self.outside(address))
    }

    #[cold]
    fn outside(&self, address: i64) -> Box<Stop> {
        let error = match address {
            ..0 => ADDRESS_BELOW_BOTTOM.whole_file().with("first", 0),
            _ => ADDRESS_ABOVE_TOP
                .whole_file()
                .with("top", self.height as i64 - 1)
                .hint(&ALLOCATE_FIRST),
        };
        error.with("address", address).into()
    }

    /// Makes room for `count` more cells.
    #[cold]
    fn grow(&mut self, count: usize) -> Execution {
        let needed = self.height.saturating_add(count);
        if needed > MAX_STACK_CELLS {
            return Err(Trap::TooMuchData.into());
        }
        Ok(sparse::grow(&mut self.cells, needed, MAX_STACK_CELLS)?)
    }
}

#[cold]
fn underflow() -> Box<Stop> {
    STACK_UNDERFLOW.whole_file().into()
}
