//! Finding a variable, an element or a field.

use super::{At, Evaluation, Interpreter, Location, Value};
use crate::ast::{Place, Step, Type};
use crate::runtime::Trap;

impl<'run> Interpreter<'run, '_> {
    pub(super) fn locate(&mut self, place: &'run Place) -> Evaluation<Location<'run>> {
        let mut location = self.state.locate(place.variable);
        for step in &place.steps {
            location = match (step, location.type_) {
                // 4.1.4.index: each index is checked against its own dimension.
                (Step::Index(expression), Type::Array(array)) => {
                    let (index, length) = (self.evaluate(expression)?.int(), array.length);
                    if index < 0 || index as u32 >= length {
                        return Err(Trap::IndexOutOfRange { index, length }).at(expression.span);
                    }
                    // 4.1.4.layout: elements, and so rows, lie one after another.
                    location.part(index as u64 * array.stride, &array.element)
                }
                (Step::Field(position), Type::Record(record)) => {
                    let field = &record.fields[*position];
                    location.part(field.offset, &field.type_)
                }
                (Step::Follow, Type::Pointer(type_)) => {
                    match self.state.memory.load(location).at(place.span)? {
                        Value::Pointer(Some(address)) => Location { address, type_ },
                        _ => return Err(Trap::NullPointer).at(place.span),
                    }
                }
                _ => unreachable!("every step suits the type before it"),
            };
        }
        Ok(location)
    }
}
