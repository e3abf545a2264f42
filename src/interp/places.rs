//! Finding the address of a variable, an element or a field.

use super::memory::Cell;
use super::{Interpreter, Outcome, fault};
use crate::ast::{Binding, Expression, Place, Step, Type, VariableId};
use crate::runtime::Trap;

impl Interpreter<'_, '_> {
    #[inline(always)]
    pub(super) fn address(&mut self, place: &Place) -> Outcome<usize> {
        if place.steps.is_empty() {
            Ok(self.address_of(place.variable))
        } else {
            self.address_of_part(place)
        }
    }

    /// 4.4.3.reference: an alias's cell holds the address of what it stands for.
    #[inline(always)]
    pub(super) fn address_of(&self, variable: VariableId) -> usize {
        let own = self.own_address(variable);
        if self.homes[variable.index()].binding == Binding::Value {
            own
        } else {
            self.memory[own].size()
        }
    }

    #[inline(always)]
    pub(super) fn own_address(&self, variable: VariableId) -> usize {
        let home = self.homes[variable.index()];
        home.offset as usize + if home.in_frame { self.frame } else { 0 }
    }

    fn address_of_part(&mut self, place: &Place) -> Outcome<usize> {
        if self.homes[place.variable.index()].binding == Binding::OpenArray {
            return self.address_in_open_array(place);
        }
        let mut address = self.address_of(place.variable);
        let mut type_ = &self.program[place.variable].type_;
        for step in &place.steps {
            match (step, type_) {
                // 4.1.4.layout: elements, and so rows, lie one after another.
                (Step::Index(index), Type::Array(array)) => {
                    type_ = &array.element;
                    address += self.index(index, array.length)? * type_.cells() as usize;
                }
                (Step::Field(position), Type::Record(record)) => {
                    type_ = &record.fields[*position].type_;
                    address += record.fields[*position].offset as usize;
                }
                (Step::Follow, Type::Pointer(target)) => {
                    type_ = target;
                    address = self.memory[address]
                        .pointer()
                        .ok_or_else(|| fault(Trap::NullPointer, place.span))?;
                }
                _ => unreachable!("every step suits the type before it"),
            }
        }
        Ok(address)
    }

    /// 4.4.3.dimensions: the actual array's lengths follow its address, and they decide.
    fn address_in_open_array(&mut self, place: &Place) -> Outcome<usize> {
        let own = self.own_address(place.variable);
        let mut offset = 0;
        for (step, length) in place.steps.iter().zip(own + 1..) {
            let Step::Index(index) = step else { unreachable!("an open array holds scalars") };
            let length = self.memory[length].size();
            offset = offset * length + self.index(index, length as u32)?;
        }
        Ok(self.memory[own].size() + offset)
    }

    /// 4.1.4.index: each index is checked against its own dimension.
    #[inline(always)]
    fn index(&mut self, expression: &Expression, length: u32) -> Outcome<usize> {
        let index = self.int(expression)?;
        if index < 0 || index as u32 >= length {
            return Err(fault(Trap::IndexOutOfRange { index, length }, expression.span));
        }
        Ok(index as usize)
    }

    /// Pushes the lengths of the array that a variable stands for.
    pub(super) fn push_lengths(&mut self, array: VariableId) -> Result<(), Trap> {
        let variable = &self.program[array];
        let is_open = variable.binding == Binding::OpenArray;
        for (declared, passed) in variable.type_.dimensions().zip(self.own_address(array) + 1..) {
            self.memory.push(if is_open {
                self.memory[passed]
            } else {
                Cell::from_size(declared as usize)
            })?;
        }
        Ok(())
    }
}
