//! Variables, and the elements and fields inside them.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

type Wanted<'test> = &'test dyn Fn(Shape) -> bool;

impl Generator {
    pub(super) fn variable_where(
        &mut self,
        suits: impl Fn(&Variable) -> bool,
    ) -> Option<VariableId> {
        let suited: Vec<_> =
            self.scope.iter().copied().filter(|&id| suits(&self.tree[id])).collect();
        self.pick_variable(&suited)
    }

    /// A variable to change. Seldom the counter of a loop under way.
    pub(super) fn target(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<VariableId> {
        let variable = self.variable_where(|variable| !variable.constant && suits(variable))?;
        let is_counting = self.counters.iter().any(|(counter, _)| *counter == variable);
        (!is_counting || self.non_portable_chance(20)).then_some(variable)
    }

    /// A place of this shape to change.
    pub(super) fn target_of(&mut self, shape: Shape) -> Option<Place> {
        self.place_of(shape, 1).filter(|place| !self.tree[place.variable].constant)
    }

    pub(super) fn place_of(&mut self, shape: Shape, depth: u32) -> Option<Place> {
        let wanted = |each: Shape| each == shape;
        let mut holders = self.scope.clone();
        holders.retain(|&id| self.holds(self.tree[id].shape(), &wanted));
        let variable = self.pick_variable(&holders)?;
        Some(self.place_in(variable, &wanted, depth))
    }

    pub(super) fn scalar_in(&mut self, variable: VariableId, depth: u32) -> Place {
        self.place_in(variable, &|(element, sizes)| element.is_scalar() && sizes.is_empty(), depth)
    }

    /// A part of the variable, or the whole. It must hold one that is wanted.
    pub(super) fn place_in(&mut self, variable: VariableId, wanted: Wanted, depth: u32) -> Place {
        let (mut place, mut element) = (Place::from(variable), self.tree[variable].element);
        let mut sizes = self.index_limits[variable].clone();
        while self.has_part((element, &sizes), wanted)
            && (!wanted((element, &sizes)) || self.chance(40))
        {
            let step = if sizes.is_empty() {
                let mut fields = self.tree.fields(element).to_vec();
                fields.retain(|&field| self.holds(self.tree[field].shape(), wanted));
                let field = self.pick(&fields);
                (element, sizes) = (self.tree[field].element, self.tree[field].sizes.clone());
                Step::Field(field)
            } else {
                Step::Index(self.index(sizes.remove(0), depth))
            };
            place = place.then(step);
        }
        place
    }

    fn holds(&self, shape: Shape, wanted: Wanted) -> bool {
        wanted(shape) || self.has_part(shape, wanted)
    }

    fn has_part(&self, (element, sizes): Shape, wanted: Wanted) -> bool {
        match sizes {
            [_, inner @ ..] => self.holds((element, inner), wanted),
            [] => self
                .tree
                .fields(element)
                .iter()
                .any(|&id| self.holds(self.tree[id].shape(), wanted)),
        }
    }

    /// Every scalar in a variable, in order.
    pub(super) fn cells_of(&self, variable: VariableId) -> Vec<Place> {
        let (mut cells, mut pending) = (Vec::new(), vec![Place::from(variable)]);
        while let Some(place) = pending.pop() {
            let steps: Vec<_> = match place.shape(&self.tree) {
                (_, [size, ..]) => (0..*size).map(Expression::int).map(Step::Index).collect(),
                (element, []) => {
                    self.tree.fields(element).iter().copied().map(Step::Field).collect()
                }
            };
            pending.extend(steps.iter().rev().map(|step| place.clone().then(step.clone())));
            cells.extend(steps.is_empty().then_some(place));
        }
        cells
    }

    /// Mostly in range, and in a program that may fail, now and then just outside.
    fn index(&mut self, size: i32, depth: u32) -> Expression {
        if !self.has(ComputedIndexes) {
            return Expression::int(self.random.i32(0..size));
        }
        if self.uses(Errors, 2) {
            return Expression::int(self.bad_index(size));
        }
        if let Some(index) = self.counting_index(size).filter(|_| self.chance(85)) {
            return index;
        }
        if let Some(index) = self.scaled_index(size).filter(|_| self.chance(55)) {
            return index;
        }
        match self.random.u32(0..100) {
            0..12 if depth > 0 => {
                let any = self.int(depth - 1);
                self.remainder(Multiply.of(any.clone(), any), Expression::int(size))
            }
            12..18 if depth > 0 => self.int(depth - 1),
            18..24 if self.has(Mixing) && self.has(Chars) => Expression::Literal(Value::Char(0)),
            _ => Expression::int(self.random.i32(0..size)),
        }
    }

    /// A counter with too many values, wrapped around or divided down. In a program that may
    /// fail, its last values may be out of range.
    fn scaled_index(&mut self, size: i32) -> Option<Expression> {
        let (counter, values) = self.counter_where(|values| *values.start() >= 0)?;
        let counter = Expression::variable(counter);
        if self.chance(65) {
            return Some(self.remainder(counter, Expression::int(size)));
        }
        let divisor = (values.end() / size).saturating_add(i32::from(!self.uses(Errors, 40)));
        Some(Divide.of(counter, Expression::int(divisor.max(1))))
    }

    pub(super) fn bad_index(&mut self, size: i32) -> i32 {
        let far = self.extreme_int();
        self.pick(&[-1, -1, size, size, size, far])
    }

    /// A counter, moved or mirrored so that all its values are in range.
    fn counting_index(&mut self, size: i32) -> Option<Expression> {
        let counters =
            self.counters.iter().map(|(id, values)| (*id, *values.start(), *values.end()));
        let fits = |low, high| (-1000..1000).contains(&low) && (low..low + size).contains(&high);
        let fitting: Vec<_> = counters.filter(|&(_, low, high)| fits(low, high)).collect();
        let (counter, low, high) = self.pick_any(&fitting)?;
        let slack = i32::from(self.uses(Errors, if self.swarm.is_hot { 25 } else { 6 }));
        let (counter, offsets) =
            (Expression::variable(counter), -low - slack..=size - 1 - high + slack);
        let offset = match self.hot_chance(50) {
            true => self.pick(&[*offsets.start(), *offsets.end()]),
            false => self.random.i32(offsets.clone()),
        };
        Some(match offset {
            _ if offsets.contains(&0) && self.chance(40) => counter,
            _ if self.chance(12) => Subtract.of(Expression::int(high), counter),
            0 => counter,
            offset @ ..0 => Subtract.of(counter, Expression::int(-offset)),
            offset => Add.of(counter, Expression::int(offset)),
        })
    }
}
