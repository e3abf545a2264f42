//! Where each variable lives.
//!
//! ```text
//! level 0:  globals, main's locals, two scratch cells, [live cells], main's loop bounds
//! level 1:  parameters, return address, saved D[1], locals, loop bounds
//! ```

use std::fmt;

use crate::ast::{MAX_CELLS, Program, VariableId};
use crate::runtime::MAX_CALLS;

/// The return address and the saved base lie between the parameters and the locals.
const LINK_CELLS: i64 = 2;

/// The cell `D[level] + offset`. Level 0 starts at the bottom, so its offsets are addresses.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slot {
    pub level: u8,
    pub offset: i64,
}

pub(crate) struct Layout {
    slots: Vec<Slot>,
    /// For operands that are needed twice. Nothing stays in them over a statement.
    pub scratch: [Slot; 2],
    /// Counts towards the limit on live data, in a program that might reach it.
    pub live_cells: Option<Slot>,
    /// All that is allocated before main's first statement.
    pub bottom_cells: i64,
}

impl Layout {
    pub fn new(program: &Program) -> Self {
        let mut slots = vec![Slot::default(); program.variables.len()];
        let mut place = |variables: &[VariableId], first: Slot| {
            variables.iter().fold(first, |slot, &id| {
                slots[id.index()] = slot;
                slot + program[id].cells() as i64
            })
        };
        let mut largest_call = 0;
        for (index, procedure) in program.procedures.iter().enumerate() {
            if index != program.main.index() {
                let offset = -LINK_CELLS - cells_of(program, &procedure.parameters);
                place(&procedure.parameters, Slot { level: 1, offset });
                place(&procedure.locals, Slot { level: 1, offset: 0 });
                largest_call = procedure.cells.max(largest_call);
            }
        }
        let main = &program[program.main];
        let after_globals = place(&program.globals, Slot::default());
        let free = place(&main.locals, after_globals);

        let room = MAX_CELLS.saturating_sub(program.global_cells() + main.cells);
        let live_cells = (largest_call > room / MAX_CALLS as u64).then_some(free + 2);
        let bottom_cells = free.offset + 2 + i64::from(live_cells.is_some());
        Self { slots, scratch: [free, free + 1], live_cells, bottom_cells }
    }
}

pub(super) fn cells_of(program: &Program, variables: &[VariableId]) -> i64 {
    variables.iter().map(|&id| program[id].cells() as i64).sum()
}

impl std::ops::Index<VariableId> for Layout {
    type Output = Slot;

    fn index(&self, id: VariableId) -> &Slot {
        &self.slots[id.index()]
    }
}

impl std::ops::Add<i64> for Slot {
    type Output = Self;

    fn add(self, cells: i64) -> Self {
        Self { offset: self.offset + cells, ..self }
    }
}

/// As the operand of `LOAD` or `STOR`.
impl fmt::Display for Slot {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.level {
            0 => write!(formatter, "{}", self.offset),
            level => write!(formatter, "{level},{}", self.offset),
        }
    }
}
