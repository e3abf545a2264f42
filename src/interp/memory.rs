//! Cells, by address. Every scalar takes one (4.1.1.scalars), and all start at zero.
//!
//! A page of cells exists only once it has been written to, so a large array costs what
//! the program uses of it.

use std::collections::BTreeMap;
use std::ops::Range;

use bytemuck::allocation::try_zeroed_box;

use super::{Location, Value};
use crate::ast::Type;
use crate::runtime::{Text, Trap};

/// A type says how to read the bits. All bits zero is 0, 0.0, '\0', false or null.
type Cell = u64;

const PAGE_CELLS: usize = 1 << 10;

#[derive(Default)]
pub(crate) struct Memory {
    pages: Vec<Option<Box<[Cell; PAGE_CELLS]>>>,
    /// By the address of the cell that stands for each. Absent means empty.
    texts: BTreeMap<u32, Text>,
}

/// The cells of an array or a record, on their way from one place to another.
#[derive(Debug)]
pub(crate) struct Aggregate(Vec<Cell>);

impl Memory {
    pub fn load(&self, Location { address, type_ }: Location) -> Result<Value, Trap> {
        Ok(match type_ {
            Type::Int | Type::Char | Type::Bool => Value::Int(self.read(address) as i32),
            Type::Real => Value::Real(f64::from_bits(self.read(address))),
            Type::Text => Value::Text(self.texts.get(&address).cloned().unwrap_or_default()),
            Type::Pointer(_) => Value::Pointer((self.read(address) as u32).checked_sub(1)),
            Type::Array(_) | Type::Record(_) => {
                Value::Aggregate(self.read_all(address..address + type_.cells() as u32)?)
            }
            Type::Void => Value::Nothing,
        })
    }

    pub(super) fn store(&mut self, address: u32, value: Value) -> Result<(), Trap> {
        match value {
            Value::Int(int) => self.write(address, int as Cell)?,
            Value::Real(real) => self.write(address, real.to_bits())?,
            Value::Text(text) => drop(self.texts.insert(address, text)),
            Value::Pointer(to) => self.write(address, to.map_or(0, |to| Cell::from(to) + 1))?,
            Value::Aggregate(cells) => self.write_all(address, &cells)?,
            Value::Nothing => {}
        }
        Ok(())
    }

    /// Sets cells back to zero, and frees their strings.
    pub(super) fn clear(&mut self, addresses: Range<u32>) {
        while let Some((&address, _)) = self.texts.range(addresses.clone()).next() {
            self.texts.remove(&address);
        }
        let (start, end) = (addresses.start as usize, addresses.end as usize);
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

    fn read(&self, address: u32) -> Cell {
        match self.pages.get(address as usize / PAGE_CELLS) {
            Some(Some(page)) => page[address as usize % PAGE_CELLS],
            _ => 0,
        }
    }

    fn write(&mut self, address: u32, cell: Cell) -> Result<(), Trap> {
        let number = address as usize / PAGE_CELLS;
        if self.pages.len() <= number {
            self.pages.resize(number + 1, None);
        }
        let page = match &mut self.pages[number] {
            Some(page) => page,
            absent => absent.insert(try_zeroed_box().map_err(|()| Trap::OutOfMemory)?),
        };
        page[address as usize % PAGE_CELLS] = cell;
        Ok(())
    }

    fn read_all(&self, addresses: Range<u32>) -> Result<Box<Aggregate>, Trap> {
        let mut cells = Vec::new();
        cells.try_reserve_exact(addresses.len()).map_err(|_| Trap::OutOfMemory)?;
        cells.extend(addresses.map(|address| self.read(address)));
        Ok(Box::new(Aggregate(cells)))
    }

    fn write_all(&mut self, start: u32, Aggregate(cells): &Aggregate) -> Result<(), Trap> {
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
        memory.write(99_999_999, 7).unwrap();
        assert_eq!((memory.read(50_000_000), memory.read(99_999_999)), (0, 7));
        assert_eq!(pages_in_use(&memory), 1);
    }

    #[test]
    fn clearing_stops_at_both_ends_and_frees_the_pages_between() {
        let mut memory = Memory::default();
        (0..5_000).for_each(|address| memory.write(address, 1).unwrap());
        memory.clear(1_000..4_100);
        let kept: Vec<_> = (0..6_000).filter(|&address| memory.read(address) == 1).collect();
        assert_eq!(kept, (0..1_000).chain(4_100..5_000).collect::<Vec<_>>());
        assert_eq!(pages_in_use(&memory), 2);
    }
}
