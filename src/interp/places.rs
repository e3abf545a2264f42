//! Finding a variable, an element or a field.

use super::{Evaluation, Interpreter, Location, Value, fault};
use crate::ast::{Place, Step, Type};
use crate::runtime::Trap;

impl<'run> Interpreter<'run, '_> {
    pub(super) fn locate(&mut self, place: &'run Place) -> Evaluation<Location<'run>> {
        let variable = self.state.locate(place.variable);
        if place.steps.is_empty() { Ok(variable) } else { self.locate_part(variable, place) }
    }

    fn locate_part(
        &mut self,
        mut location: Location<'run>,
        place: &'run Place,
    ) -> Evaluation<Location<'run>> {
        for step in &place.steps {
            location = match (step, location.type_) {
                // 4.1.4.index: each index is checked against its own dimension.
                (Step::Index(expression), Type::Array(array)) => {
                    let (index, length) = (self.evaluate(expression)?.int(), array.length);
                    if index < 0 || index as u32 >= length {
                        let trap = Trap::IndexOutOfRange { index, length };
                        return Err(fault(trap, expression.span));
                    }
                    // 4.1.4.layout: elements, and so rows, lie one after another.
                    location.part(index as u64 * array.stride, &array.element)
                }
                (Step::Field(position), Type::Record(record)) => {
                    let field = &record.fields[*position];
                    location.part(field.offset, &field.type_)
                }
                (Step::Follow, Type::Pointer(type_)) => {
                    match Value::Scalar(self.state.memory.read(location.address)).pointer() {
                        Some(address) => Location { address, type_ },
                        None => return Err(fault(Trap::NullPointer, place.span)),
                    }
                }
                _ => unreachable!("every step suits the type before it"),
            };
        }
        Ok(location)
    }
}
