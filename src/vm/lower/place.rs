//! Finding places, and loading and storing what is in them.

use std::rc::Rc;

use super::Lowering;
use super::expression::cannot_fail;
use super::layout::bytes_of;
use super::variable::Home;
use crate::ast::{Expression, Place, Step, Type, VariableId};
use crate::source::Span;
use crate::vm::bytecode::{
    Address, Cell, Element, Instruction, Register, SiteId, Width, fits_a_register,
};

/// A place that has been found.
#[derive(Clone, Copy, Debug)]
pub(super) enum Location {
    Register(Register),
    Memory(Address),
    /// Its last index is checked only when it is used.
    Element(Element, Width, SiteId),
}

/// An array that is about to be indexed.
#[derive(Clone, Copy)]
struct Array {
    view: Register,
    /// The index that chose it, if it is a `LazyRow`.
    row: Option<Span>,
}

/// How far the steps of a place have led.
#[derive(Clone, Copy)]
enum Reached {
    Location(Location),
    Array(Array),
}

impl Lowering<'_> {
    /// Finds a place whose value is about to be loaded or stored.
    pub(super) fn locate(&mut self, place: &Place) -> Location {
        self.walk(place, fits_a_register(&place.type_))
    }

    /// Finds a place and checks all its indexes. Never gives an `Element`.
    pub(super) fn locate_fully(&mut self, place: &Place) -> Location {
        self.walk(place, false)
    }

    pub(super) fn address_of(&mut self, place: &Place) -> Address {
        self.locate_fully(place).address()
    }

    pub(super) fn location_of(&self, variable: VariableId) -> Location {
        match &self.homes[variable.index()] {
            Home::Register(register) => Location::Register(*register),
            Home::Memory(address) => Location::Memory(*address),
            Home::OpenArray(parts) => Location::Memory(Address::in_register(parts[0])),
        }
    }

    fn walk(&mut self, place: &Place, may_end_in_element: bool) -> Location {
        let mut type_ = &self.program[place.variable].type_;
        let (mut reached, open) = match self.homes[place.variable.index()].clone() {
            Home::OpenArray(parts) => {
                (Reached::Array(Array { view: parts[0], row: None }), Some(parts))
            }
            _ => (Reached::Location(self.location_of(place.variable)), None),
        };
        for (number, step) in place.steps.iter().enumerate() {
            let rest = may_end_in_element.then(|| &place.steps[number + 1..]);
            (reached, type_) = match (step, type_) {
                (Step::Index(index), Type::Array(array)) => {
                    let shape = open.as_ref().and_then(|parts| parts.get(number + 1).copied());
                    let outer = self.array(reached, array.length);
                    (self.index(outer, index, &array.element, shape, rest), &array.element)
                }
                (Step::Field(field), Type::Record(record)) => {
                    let field = &record.fields[*field];
                    let address =
                        location(reached).address().plus(bytes_of(field.offset, Width::Cell));
                    (Reached::Location(Location::Memory(address)), &field.type_)
                }
                (Step::Follow, Type::Pointer(target)) => {
                    let pointer = self.load(location(reached), None);
                    self.emit_at(Instruction::CheckPointer { pointer }, place.span);
                    (Reached::Location(Location::Memory(Address::in_register(pointer))), &**target)
                }
                _ => unreachable!("the steps of a place follow its type"),
            };
        }
        location(reached)
    }

    fn array(&mut self, reached: Reached, length: u32) -> Array {
        match reached {
            Reached::Array(array) => array,
            Reached::Location(_) => {
                Array { view: self.view(location(reached).address(), length), row: None }
            }
        }
    }

    /// `rest` is the steps that follow, if the place may end in an `Element`.
    fn index(
        &mut self,
        array: Array,
        index: &Expression,
        element_type: &Type,
        open_shape: Option<Register>,
        rest: Option<&[Step]>,
    ) -> Reached {
        let view = if self.calls_in(index) { self.hold(array.view) } else { array.view };
        let element = Element { view, index: self.value(index), offset: 0 };
        let site = self.new_site(index.span, array.row);
        if let Some([]) = rest {
            let width = self.element_width(element_type);
            return Reached::Location(Location::Element(element, width, site));
        }

        let shape = open_shape.unwrap_or_else(|| self.shape_of(element_type));
        let to = self.function.new_temporary();
        // The check can wait for the last index's, if nothing in between could fail first.
        if matches!(rest, Some([Step::Index(last)]) if cannot_fail(last)) {
            self.emit_from(Instruction::LazyRow { to, element, shape }, site);
            return Reached::Array(Array { view: to, row: Some(index.span) });
        }
        self.emit_from(Instruction::Row { to, element, shape }, site);
        Reached::Array(Array { view: to, row: None })
    }

    fn shape_of(&mut self, element: &Type) -> Register {
        let bytes = self.stride_of(element);
        self.constant(Cell::pair(bytes, element.as_array().map_or(0, |row| row.length)))
    }

    /// What [`Home::OpenArray`] holds, for a whole array.
    pub(super) fn open_array(&mut self, place: &Place) -> Rc<[Register]> {
        if let Home::OpenArray(parts) = &self.homes[place.variable.index()] {
            return Rc::clone(parts);
        }
        let address = self.address_of(place);
        let mut parts = Vec::new();
        let mut type_ = &place.type_;
        while let Type::Array(array) = type_ {
            parts.push(match parts.is_empty() {
                true => self.view(address, array.length),
                false => self.shape_of(type_),
            });
            type_ = &array.element;
        }
        parts.into()
    }

    pub(super) fn view(&mut self, address: Address, length: u32) -> Register {
        if address.base == Register::ZERO {
            return self.constant(Cell::pair(address.offset, length));
        }
        let to = self.function.new_temporary();
        self.emit(Instruction::View { to, address, length });
        to
    }

    pub(super) fn pointer_to(&mut self, address: Address) -> Register {
        if address.offset == 0 { address.base } else { self.view(address, 0) }
    }

    pub(super) fn hold_address(&mut self, address: Address) -> Address {
        Address { base: self.hold(address.base), ..address }
    }

    /// Finishes checking a location, and keeps it safe from calls.
    pub(super) fn hold_location(&mut self, location: Location) -> Location {
        match location {
            Location::Register(_) => location,
            Location::Memory(address) => Location::Memory(self.hold_address(address)),
            Location::Element(element, width, site) => {
                self.emit_from(Instruction::CheckIndex { element }, site);
                let (view, index) = (self.hold(element.view), self.hold(element.index));
                Location::Element(Element { view, index, ..element }, width, site)
            }
        }
    }

    pub(super) fn load(&mut self, location: Location, wanted: Option<Register>) -> Register {
        if let Location::Register(register) = location {
            return register;
        }
        let to = self.destination(wanted);
        match location {
            Location::Register(from) => self.copy(to, from),
            Location::Memory(address) => self.emit(Instruction::Load { to, address }),
            Location::Element(element, width, site) => {
                self.emit_from(Instruction::Get { width, to, element }, site)
            }
        }
        to
    }

    pub(super) fn store(&mut self, location: Location, from: Register) {
        match location {
            Location::Register(to) => self.copy(to, from),
            Location::Memory(address) => self.emit(Instruction::Store { address, from }),
            Location::Element(element, width, site) => {
                self.emit_from(Instruction::Set { width, element, from }, site)
            }
        }
    }
}

impl Location {
    /// Where a place that was located fully lies. The plan has made sure that it has an address.
    pub fn address(self) -> Address {
        match self {
            Self::Memory(address) => address,
            Self::Register(register) if register.is_shared() => register.address(),
            _ => unreachable!("{self:?} has no address"),
        }
    }

    pub fn register(self) -> Option<Register> {
        match self {
            Self::Register(register) => Some(register),
            _ => None,
        }
    }
}

fn location(reached: Reached) -> Location {
    match reached {
        Reached::Location(location) => location,
        Reached::Array(array) => Location::Memory(Address::in_register(array.view)),
    }
}
