//! Observes values without writing each one: hot code and large variables add to a checksum.
//!
//! Output in a loop would be long, and would keep a compiler from optimising the loop.

use super::Generator;
use super::swarm::Bias;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

/// An array with more elements is visited by a loop.
const MAX_ELEMENTS_LISTED: i32 = 4;

impl Generator {
    /// Whether the statement being written is hot, and is to do no input or output.
    pub(super) fn is_quiet(&mut self) -> bool {
        self.swarm.is_hot
            && (self.procedure != MAIN || self.budget.passes > 1)
            && !self.leans_to(Bias::InputAndOutput, 50)
    }

    /// A string is written instead, and so is a char that is not a number.
    pub(super) fn add_to_checksum(&mut self, value: Expression) -> Statement {
        // The factor for ints is odd, so that no later term can hide a difference.
        let factor = match value.type_(&self.tree) {
            Type::Int => Value::Int(31),
            Type::Char if self.has(CharsAreInts) => Value::Int(31),
            Type::Real => Value::Real(0.96875),
            Type::Bool => {
                let [yes, no] =
                    [1, 2].map(|term| vec![self.add_to_checksum(Expression::int(term))]);
                return self.statement(Kind::If(vec![(value, yes)], no));
            }
            _ => return self.statement(Kind::Show(value)),
        };
        let checksum = self.checksum(factor.type_());
        let scaled = Multiply.of(Expression::variable(checksum), Expression::Literal(factor));
        // The value comes first, since a call in it may add to the checksum too.
        self.assign(checksum, Add.of(value, scaled))
    }

    pub(super) fn show_checksums(&mut self) -> Body {
        let checksums = self.checksums.clone().into_iter();
        checksums.map(|id| self.statement(Kind::Show(Expression::variable(id)))).collect()
    }

    /// The statement that `visit` gives for each scalar in a place, in loops if there are many.
    pub(super) fn for_each_cell(
        &mut self,
        place: Place,
        visit: fn(&mut Self, Place) -> Statement,
    ) -> Body {
        let steps: Vec<_> = match place.shape(&self.tree) {
            (_, &[size, ..]) if size > MAX_ELEMENTS_LISTED && self.has(ComputedIndexes) => {
                return self.for_each_element(place, size, visit);
            }
            (_, &[size, _, ..]) if self.has(ComputedIndexes) => {
                return self.for_each_element(place, size, visit);
            }
            (_, &[size, ..]) => (0..size).map(Expression::int).map(Step::Index).collect(),
            (element, []) if element.is_scalar() => return vec![visit(self, place)],
            (element, []) => self.tree.fields(element).iter().copied().map(Step::Field).collect(),
        };
        steps
            .into_iter()
            .flat_map(|step| self.for_each_cell(place.clone().then(step), visit))
            .collect()
    }

    fn for_each_element(
        &mut self,
        array: Place,
        size: i32,
        visit: fn(&mut Self, Place) -> Statement,
    ) -> Body {
        let counter = self.add_local(Variable::new(Type::Int));
        let element = array.then(Step::Index(Expression::variable(counter)));
        let mut body =
            self.counting(counter, 0..=size - 1, |this| this.for_each_cell(element, visit));
        body.push(self.change(counter.into(), Add, Expression::int(1)));
        let condition = Less.of(Expression::variable(counter), Expression::int(size));
        let repetition = self.statement(Kind::Loop(Loop::While(condition), body));
        vec![self.assign(counter, Expression::int(0)), repetition]
    }

    fn checksum(&mut self, type_: Type) -> VariableId {
        let existing = self.checksums.iter().copied().find(|&id| self.tree[id].element == type_);
        existing.unwrap_or_else(|| {
            let checksum = self.add_private_global(Variable::new(type_));
            self.checksums.push(checksum);
            checksum
        })
    }
}
