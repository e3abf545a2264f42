//! Cells, by address. All start at zero.
//!
//! A page of cells exists only once something other than zero has been written to it, so a
//! large array costs what the program uses of it.

use std::collections::BTreeMap;
use std::ops::Range;

use bytemuck::allocation::try_zeroed_box;

use super::value::{Cell, Cells};
use super::{Location, Value};
use crate::ast::Type;
use crate::memory::{self, OutOfMemory};
use crate::runtime::Text;

const PAGE_CELLS: usize = 1 << 10;
/// What a string's place in the map takes, with its share of the unused places.
const TEXT_ENTRY_BYTES: usize = 128;

#[derive(Default)]
pub(crate) struct Memory {
    pages: Vec<Option<Box<[u64; PAGE_CELLS]>>>,
    /// By the address of the cell that stands for each. Absent means empty.
    texts: BTreeMap<usize, Text>,
}

impl Memory {
    pub fn load(&self, Location { address, type_ }: Location) -> Result<Value, OutOfMemory> {
        match type_ {
            Type::Text => Ok(self.texts.get(&address).cloned().unwrap_or_default().into()),
            Type::Array(_) | Type::Record(_) => self.read_all(address, type_.cells() as usize),
            _ => Ok(Value::Scalar(self.read(address))),
        }
    }

    pub(super) fn store(&mut self, address: usize, value: Value) -> Result<(), OutOfMemory> {
        match value {
            Value::Scalar(cell) => self.write(address, cell),
            Value::Text(text) => {
                memory::claim(TEXT_ENTRY_BYTES)?;
                self.texts.insert(address, *text);
                Ok(())
            }
            Value::Aggregate(cells) => self.write_all(address, &cells),
        }
    }

    /// Sets cells back to zero, and frees their strings.
    pub(super) fn clear(&mut self, addresses: Range<usize>) {
        while let Some((&address, _)) = self.texts.range(addresses.clone()).next() {
            self.texts.remove(&address);
        }
        let (start, end) = (addresses.start, addresses.end);
        let numbers = start / PAGE_CELLS..end.div_ceil(PAGE_CELLS).min(self.pages.len());
        for number in numbers {
            let first = number * PAGE_CELLS;
            let cells = start.saturating_sub(first)..(end - first).min(PAGE_CELLS);
            match &mut self.pages[number] {
                page if cells.len() == PAGE_CELLS => *page = None,
                Some(page) => page[cells].fill(0),
                None => {}
            }
        }
    }

    pub(super) fn read(&self, address: usize) -> Cell {
        match self.pages.get(address / PAGE_CELLS) {
            Some(Some(page)) => Cell(page[address % PAGE_CELLS]),
            _ => Cell::default(),
        }
    }

    fn write(&mut self, address: usize, Cell(bits): Cell) -> Result<(), OutOfMemory> {
        let number = address / PAGE_CELLS;
        if let Some(missing) = (number + 1).checked_sub(self.pages.len()) {
            memory::reserve(&mut self.pages, missing)?;
            self.pages.resize(number + 1, None);
        }
        let page = match &mut self.pages[number] {
            Some(page) => page,
            None if bits == 0 => return Ok(()),
            absent => {
                memory::claim(size_of::<[u64; PAGE_CELLS]>())?;
                absent.insert(try_zeroed_box().map_err(|()| OutOfMemory)?)
            }
        };
        page[address % PAGE_CELLS] = bits;
        Ok(())
    }

    fn read_all(&self, start: usize, count: usize) -> Result<Value, OutOfMemory> {
        let mut cells = Vec::new();
        memory::reserve(&mut cells, count)?;
        cells.extend((start..start + count).map(|address| self.read(address)));
        Ok(Value::Aggregate(Box::new(Cells(cells))))
    }

    fn write_all(&mut self, start: usize, Cells(cells): &Cells) -> Result<(), OutOfMemory> {
        (start..).zip(cells).try_for_each(|(address, &cell)| self.write(address, cell))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pages_in_use(memory: &Memory) -> usize {
        memory.pages.iter().flatten().count()
    }

    #[test]
    fn only_what_is_written_takes_room() {
        let mut memory = Memory::default();
        memory.write(99_999_999, Cell(7)).unwrap();
        assert_eq!((memory.read(50_000_000), memory.read(99_999_999)), (Cell(0), Cell(7)));
        assert_eq!(pages_in_use(&memory), 1);
    }

    #[test]
    fn clearing_stops_at_both_ends_and_frees_the_pages_between() {
        let mut memory = Memory::default();
        (0..5_000).for_each(|address| memory.write(address, Cell(1)).unwrap());
        memory.clear(1_000..4_100);
        let kept: Vec<_> = (0..6_000).filter(|&address| memory.read(address) == Cell(1)).collect();
        assert_eq!(kept, (0..1_000).chain(4_100..5_000).collect::<Vec<_>>());
        assert_eq!(pages_in_use(&memory), 2);
    }
}
