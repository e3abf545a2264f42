//! Variables, elements and arguments.

use super::expression::integer_constant;
use super::layout::Slot;
use super::{Emitter, INDEX_OUT_OF_RANGE};
use crate::ast::{Binding, Expression, Place, Step, VariableId};

/// How a scalar is reached.
#[derive(Clone, Copy)]
pub(super) enum Access {
    Direct(Slot),
    /// The slot holds its address.
    Through(Slot),
    /// Its offset from this level's base is on the stack.
    Element(u8),
}

impl Emitter<'_> {
    /// Emits what must run before the place is read or its new value is worked out.
    pub(super) fn access(&mut self, place: &Place) -> Access {
        if let Some(access) = self.fixed_access(place) {
            return access;
        }
        let (id, slot) = (place.variable, self.layout[place.variable]);
        let is_open = self.program[id].binding == Binding::OpenArray;
        match is_open {
            true => emit!(self, "LOAD {slot}"),
            false => emit!(self, "LDDLC {}", slot.offset),
        }
        for (dimension, index) in indexes(place).enumerate() {
            if dimension > 0 {
                self.length(id, dimension);
                emit!(self, "MUL");
            }
            self.value(index);
            self.check_index(id, dimension);
            if dimension > 0 {
                emit!(self, "ADD");
            }
        }
        emit!(self, "ADD");
        // An array parameter holds an address, which is an offset from level 0.
        Access::Element(if is_open { 0 } else { slot.level })
    }

    /// For a place that takes no code to find: a scalar, or an element known to exist.
    pub(super) fn fixed_access(&self, place: &Place) -> Option<Access> {
        let variable = &self.program[place.variable];
        if place.steps.is_empty() {
            return Some(self.scalar_access(place.variable));
        }
        let mut offset = 0;
        for (index, length) in indexes(place).zip(variable.type_.dimensions().map(i64::from)) {
            let index = integer_constant(index).map(i64::from);
            offset = offset * length + index.filter(|index| (0..length).contains(index))?;
            if variable.binding == Binding::OpenArray {
                return None;
            }
        }
        Some(Access::Direct(self.layout[place.variable] + offset))
    }

    pub(super) fn scalar_access(&self, variable: VariableId) -> Access {
        match self.program[variable].binding {
            Binding::Reference => Access::Through(self.layout[variable]),
            _ => Access::Direct(self.layout[variable]),
        }
    }

    pub(super) fn load(&mut self, access: Access) {
        match access {
            Access::Direct(slot) => emit!(self, "LOAD {slot}"),
            Access::Through(slot) => emit!(self, "LOADI {slot}"),
            Access::Element(level) => emit!(self, "LDSTK {level}"),
        }
    }

    pub(super) fn store(&mut self, access: Access) {
        match access {
            Access::Direct(slot) => emit!(self, "STOR {slot}"),
            Access::Through(slot) => emit!(self, "STORI {slot}"),
            Access::Element(level) => emit!(self, "STSTK {level}"),
        }
    }

    /// Pushes a variable's address, and after an array's the length of each dimension.
    pub(super) fn reference(&mut self, id: VariableId) {
        let (variable, slot) = (&self.program[id], self.layout[id]);
        match variable.binding {
            Binding::Value => emit!(self, "LDI {},{}", slot.level, slot.offset),
            _ => emit!(self, "LOAD {slot}"),
        }
        (0..variable.type_.depth()).for_each(|dimension| self.length(id, dimension));
    }

    fn length(&mut self, id: VariableId, dimension: usize) {
        let (variable, slot) = (&self.program[id], self.layout[id]);
        match variable.type_.dimensions().nth(dimension) {
            Some(length) if variable.binding == Binding::Value => emit!(self, "PUSH {length}"),
            _ => emit!(self, "LOAD {}", slot + (1 + dimension as i64)),
        }
    }

    /// Fails unless `index / length` is not above 0 and `index + 1` is. Neither can overflow.
    fn check_index(&mut self, array: VariableId, dimension: usize) {
        self.checks_indexes = true;
        let in_range = self.label("in_range");
        emit!(self, "COPY");
        self.length(array, dimension);
        emit!(self, "DIV\nGOTRUE {INDEX_OUT_OF_RANGE}");
        emit!(self, "COPY\nPUSH 1\nADD\nGOTRUE {in_range}");
        emit!(self, "GOTO {INDEX_OUT_OF_RANGE}\nLABEL {in_range}");
    }
}

fn indexes(place: &Place) -> impl Iterator<Item = &Expression> {
    place.steps.iter().map(|step| match step {
        Step::Index(index) => index,
        Step::Field(_) | Step::Follow => unreachable!("Do::Block has no records or pointers"),
    })
}
