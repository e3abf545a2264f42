//! Where variables live, and how they get their initial values.

use std::rc::Rc;

use super::Lowering;
use crate::ast::{Constant, Fill, Variable, VariableId};
use crate::vm::bytecode::{
    Address, CELL_BYTES, Cell, Element, Initialiser, InitialiserId, Instruction, Pattern, Register,
    fits_a_register,
};

/// Up to this size, a record is copied or cleared cell by cell.
const SMALL_AGGREGATE_BYTES: u32 = 4 * CELL_BYTES;

/// Up to this many, an array's initial values are set one by one.
const MAX_UNROLLED_VALUES: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Home {
    Register(Register),
    Memory(Address),
    /// An array known only at run time: its view, then the shape of each level of rows.
    OpenArray(Rc<[Register]>),
}

impl Lowering<'_> {
    /// Gives a variable a home and its initial value. `is_zero` says that memory starts so.
    pub(super) fn declare(&mut self, id: VariableId, is_zero: bool) {
        if let Some(value) = self.unchanging_value(id) {
            self.homes[id.index()] = Home::Register(self.constant(value));
            return;
        }
        self.allocate(id);
        // An array in a branch that is never taken then costs no time.
        if !(self.program[id].type_.is_aggregate() && self.plan.is_reset(id)) {
            self.initialise(id, is_zero);
        }
    }

    /// Gives a variable its initial value again.
    pub(super) fn reset(&mut self, id: VariableId) {
        if self.unchanging_value(id).is_none() {
            self.release(id);
            self.initialise(id, false);
        }
    }

    pub(super) fn allocate(&mut self, id: VariableId) {
        let variable = &self.program[id];
        let is_recursive = variable.owner.is_some_and(|owner| self.plan.graph.is_recursive(owner));
        let needs_address = self.plan.needs_address(id);
        self.homes[id.index()] =
            if !fits_a_register(&variable.type_) || (needs_address && is_recursive) {
                Home::Memory(self.reserve(self.size_of(&variable.type_)))
            } else if needs_address || variable.owner.is_none() {
                Home::Register(Register::of_variable(id))
            } else {
                let register = match self.activation.inlined {
                    Some(_) if !is_recursive => self.function.new_temporary(),
                    _ => self.new_local(),
                };
                self.function.names.push((register, id));
                Home::Register(register)
            };
    }

    fn unchanging_value(&mut self, id: VariableId) -> Option<Cell> {
        let is_fixed = fits_a_register(&self.program[id].type_) && !self.plan.is_written(id);
        is_fixed.then(|| self.initial_value(id))
    }

    fn initial_value(&mut self, scalar: VariableId) -> Cell {
        let stated = self.program[scalar].initial_cells().next();
        stated.map_or(Cell::ZERO, |(_, value)| self.cell_of(value))
    }

    pub(super) fn cell_of(&mut self, constant: &Constant) -> Cell {
        match constant {
            Constant::Int(value) => (*value).into(),
            Constant::Real(value) => (*value).into(),
            Constant::Text(text) => self.tables.literals.handle(text).0.into(),
        }
    }

    fn initialise(&mut self, id: VariableId, is_zero: bool) {
        let variable = &self.program[id];
        match self.homes[id.index()] {
            Home::Memory(address) if !fits_a_register(&variable.type_) => {
                if !is_zero {
                    self.clear(address, self.size_of(&variable.type_));
                }
                self.fill(address, variable);
            }
            _ => {
                let value = self.initial_value(id);
                let value = self.constant(value);
                self.store(self.location_of(id), value);
            }
        }
    }

    /// Whether an array or record is copied or cleared whole, and not cell by cell.
    pub(super) fn goes_in_bulk(&self, bytes: u32) -> bool {
        bytes > SMALL_AGGREGATE_BYTES || self.plan.packs_arrays()
    }

    fn clear(&mut self, address: Address, bytes: u32) {
        if self.goes_in_bulk(bytes) {
            return self.emit(Instruction::Clear { address, bytes });
        }
        for offset in (0..bytes).step_by(CELL_BYTES as usize) {
            self.emit(Instruction::Store { address: address.plus(offset), from: Register::ZERO });
        }
    }

    /// Lays a variable's initial values down on zeros.
    fn fill(&mut self, address: Address, variable: &Variable) {
        let width = self.width_of(&variable.type_);
        let (mut patterns, mut start) = (Vec::new(), 0);
        for &Fill { ref values, padding, times } in &variable.initial {
            let period = (values.len() as u32 + padding) * width as u32;
            let values: Vec<_> = values.iter().map(|value| self.cell_of(value)).collect();
            if times > 0 && values.iter().any(|&value| value != Cell::ZERO) {
                patterns.push(Pattern { values, start, period, times });
            }
            start += period * times;
        }
        match &patterns[..] {
            [] => {}
            [Pattern { values, start, times: 1, .. }] if values.len() <= MAX_UNROLLED_VALUES => {
                let view = self.view(address.plus(*start), values.len() as u32);
                for (offset, &value) in (0..).zip(values) {
                    let element = Element { view, index: Register::ZERO, offset };
                    let from = self.constant(value);
                    self.emit(Instruction::Set { width, element, from });
                }
            }
            _ => {
                let values = InitialiserId(self.tables.initialisers.len() as u32);
                self.tables.initialisers.push(Initialiser { width, patterns });
                self.emit(Instruction::Initialise { address, values });
            }
        }
    }
}
