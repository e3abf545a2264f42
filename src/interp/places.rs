//! Finding the address of a variable, an element or a field.

use super::environment::Home;
use super::memory::Cell;
use super::{Interpreter, Outcome, fault};
use crate::ast::{Expression, Place, Step, Type, VariableId};
use crate::runtime::Trap;

impl Interpreter<'_, '_> {
    #[inline(always)]
    pub(super) fn address(&mut self, place: &Place) -> Outcome<usize> {
        match &place.steps[..] {
            [] => Ok(self.environment[place.variable].address),
            [Step::Index(index)] => self.address_of_element(place.variable, index),
            _ => self.address_of_part(place),
        }
    }

    /// What [`Self::address_of_part`] does, for the commonest part.
    fn address_of_element(&mut self, array: VariableId, written: &Expression) -> Outcome<usize> {
        let index = self.int(written)?;
        let Home { address, lengths, type_ } = self.environment[array];
        let Type::Array(array) = type_ else { unreachable!("only an array takes an index") };
        let length = lengths.map_or(array.length, |at| self.memory[at].size() as u32);
        Ok(address + checked(index, length, written)? * array.stride as usize)
    }

    fn address_of_part(&mut self, place: &Place) -> Outcome<usize> {
        let Home { mut address, lengths, mut type_ } = self.environment[place.variable];
        if let Some(lengths) = lengths {
            return Ok(address + self.offset_in_open_array(&place.steps, lengths)?);
        }
        for step in &place.steps {
            match (step, type_) {
                // 4.1.4.layout: elements, and so rows, lie one after another.
                (Step::Index(index), Type::Array(array)) => {
                    type_ = &array.element;
                    address += self.index(index, array.length)? * array.stride as usize;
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

    /// 4.4.3.dimensions: the actual array's lengths decide.
    fn offset_in_open_array(&mut self, steps: &[Step], lengths: usize) -> Outcome<usize> {
        let mut offset = 0;
        for (step, length) in steps.iter().zip(lengths..) {
            let Step::Index(index) = step else { unreachable!("an open array holds scalars") };
            let length = self.memory[length].size();
            offset = offset * length + self.index(index, length as u32)?;
        }
        Ok(offset)
    }

    #[inline(always)]
    fn index(&mut self, expression: &Expression, length: u32) -> Outcome<usize> {
        checked(self.int(expression)?, length, expression)
    }

    /// Pushes the lengths of the array that a variable stands for.
    pub(super) fn push_lengths(&mut self, array: VariableId) -> Result<(), Trap> {
        let Home { lengths, type_, .. } = self.environment[array];
        for (dimension, declared) in type_.dimensions().enumerate() {
            let passed = lengths.map(|at| self.memory[at + dimension]);
            self.memory.push(passed.unwrap_or(Cell::from_size(declared as usize)))?;
        }
        Ok(())
    }
}

/// 4.1.4.index: each index is checked against its own dimension.
#[inline(always)]
fn checked(index: i32, length: u32, expression: &Expression) -> Outcome<usize> {
    if index < 0 || index as u32 >= length {
        return Err(fault(Trap::IndexOutOfRange { index, length }, expression.span));
    }
    Ok(index as usize)
}
