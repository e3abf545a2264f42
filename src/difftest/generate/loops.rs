//! Short loops, each with bounds that are likely to end it soon.

use std::ops::RangeInclusive;

use super::Generator;
use crate::ast::Direction;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

impl Generator {
    pub(super) fn loop_statement(&mut self, nesting: u32) -> Body {
        let array = self.target(Variable::is_array).filter(|_| self.has(ComputedIndexes));
        match (self.random.u32(0..100), array) {
            (0..25, Some(array)) if self.swarm.is_hot => self.hot_sweep(array, 0, nesting),
            (0..25, Some(array)) => self.sweep(array, 0, nesting),
            (0..58, _) if self.has(DoLoops) => self.varying(nesting),
            (58..75, _) if self.has(DoLoops) => self.times(nesting),
            (0..35, _) if self.has(ForLoops) => self.for_loop(nesting),
            _ => {
                let length = self.pick(&[0, 0, 1, 2, 3, 3, 4, 6]);
                self.conditional_loop(length, |this| this.statements(0..=3, nesting))
            }
        }
    }

    /// The values for a counter, which in some programs lie at an end of its type's range.
    fn range(&mut self, type_: Type) -> [i32; 2] {
        let length = self.pick(&[0, 0, 1, 1, 2, 2, 3, 3, 4, 5]);
        let (lowest, highest) =
            if type_ == Type::Char { (-128, 127) } else { (i32::MIN, i32::MAX) };
        let low = match self.random.u32(0..100) {
            0..12 if self.has(Extremes) => highest - length,
            12..24 if self.has(Extremes) => lowest,
            _ => self.pick(&[0, 0, 0, 1, 1, 2, -2, 7]),
        };
        [low, low + length]
    }

    fn varying(&mut self, nesting: u32) -> Body {
        let type_ =
            if self.has(Chars) && self.non_portable_chance(20) { Type::Char } else { Type::Int };
        let (counter, [low, high]) = (self.counter(type_), self.range(type_));
        let (mut statements, mut bound_variable) = (Vec::new(), None);
        let mut bounds = [low, high].map(Expression::int);
        match self.random.u32(0..100) {
            0..15 => {
                let base = self.int(1);
                bounds = [base.clone(), Add.of(base, Expression::int(high - low))];
            }
            15..22 if type_ == Type::Char => {
                bounds[1] = Add.of(bounds[1].clone(), Expression::int(256))
            }
            22..55 => {
                let end = usize::from(self.chance(60));
                bound_variable = self.held_in_variable(&mut bounds[end], &mut statements);
            }
            _ => {}
        }
        let mut body = self.counting(counter, low..=high, |this| this.loop_body(nesting));
        body.extend(self.small_change(bound_variable));
        if self.non_portable_chance(12) {
            body.extend(self.small_change(Some(counter)));
        }
        statements.push(self.varying_between(counter, bounds, body));
        statements
            .extend(self.non_portable_chance(50).then(|| self.show(Expression::variable(counter))));
        statements
    }

    /// Up or down, and now and then the wrong way, which runs nothing.
    pub(super) fn varying_between(
        &mut self,
        counter: VariableId,
        [low, high]: [Expression; 2],
        body: Body,
    ) -> Statement {
        let direction = self.pick(&[Direction::Up, Direction::Up, Direction::Down]);
        let is_rising = (direction == Direction::Up) != self.chance(6);
        let (first, last) = if is_rising { (low, high) } else { (high, low) };
        let control = Loop::Varying { counter: counter.into(), first, direction, last };
        self.statement(Kind::Loop(control, body))
    }

    fn for_loop(&mut self, nesting: u32) -> Body {
        let (counter, [low, last]) = (self.counter(Type::Int), self.range(Type::Int));
        let first = if self.chance(20) { self.int(1) } else { Expression::int(low) };
        let mut body = self.counting(counter, low..=last, |this| this.loop_body(nesting));
        if self.chance(15) {
            body.extend(self.small_change(Some(counter)));
        }
        let control = Loop::For { counter: counter.into(), first, last };
        vec![self.statement(Kind::Loop(control, body)), self.show(Expression::variable(counter))]
    }

    /// A loop for each dimension, so that the inner ones have a row that does not change.
    fn sweep(&mut self, array: VariableId, dimension: usize, nesting: u32) -> Body {
        let size = self.index_limits[array][dimension];
        let pass = |this: &mut Self| {
            let mut parts = [
                match dimension + 1 == this.index_limits[array].len() {
                    true => vec![this.assignment_to(array)],
                    false => this.sweep(array, dimension + 1, nesting),
                },
                Vec::new(),
            ];
            if this.chance(45) {
                parts[1] = this.statements(1..=2, nesting.min(1));
                parts.rotate_left(usize::from(this.chance(50)));
            }
            parts.concat()
        };
        if !self.has(DoLoops) {
            return self.conditional_loop(size, pass);
        }
        let low = i32::from(size > 2 && self.chance(30));
        let high = (size - 1 - i32::from(size > 3 && self.chance(30))).max(1);
        let counter = self.counter(Type::Int);
        let body = self.counting(counter, low..=high, pass);
        vec![self.varying_between(counter, [low, high].map(Expression::int), body)]
    }

    fn times(&mut self, nesting: u32) -> Body {
        let mut statements = Vec::new();
        let mut count = match self.random.u32(0..100) {
            0..20 => {
                let any = self.operand_of(Type::Int, 1);
                self.remainder(any, Expression::int(4))
            }
            20..35 if self.non_portable_chance(100) => {
                Expression::int(self.pick(&[0, 0, -1, -3, i32::MIN]))
            }
            35..42 if self.has(Mixing) => self.truth(0),
            _ => Expression::int(self.random.i32(1..=4)),
        };
        let bound_variable =
            self.chance(40).then(|| self.held_in_variable(&mut count, &mut statements));
        let mut body = self.loop_body(nesting);
        body.extend(self.small_change(bound_variable.flatten()));
        statements.push(self.statement(Kind::Loop(Loop::Times(count), body)));
        statements
    }

    /// Counts through `length` values from 0, up or down. Its test may be false from the start.
    fn conditional_loop(&mut self, length: i32, pass: impl FnOnce(&mut Self) -> Body) -> Body {
        let counter = self.counter(Type::Int);
        let (first, test, bound, step) = self.pick(&[
            (0, Less, length, Add),
            (0, LessOrEqual, length - 1, Add),
            (0, NotEqual, length, Add),
            (length, Greater, 0, Subtract),
            (length - 1, GreaterOrEqual, 0, Subtract),
        ]);
        let mut statements = vec![self.assign(counter, Expression::int(first))];
        let values = if test == Greater { 1..=length } else { 0..=length - 1 };
        let (mut condition, mut body) = self.counting(counter, values, |this| {
            let mut condition = test.of(Expression::variable(counter), Expression::int(bound));
            if this.can_use(And) && this.uses(NestedOperators, 30) {
                condition = And.of(condition, this.condition(1));
            }
            (condition, pass(this))
        });
        let stride = if test != NotEqual && self.can_use(test) && self.chance(15) { 2 } else { 1 };
        body.push(self.change(counter.into(), step, Expression::int(stride)));
        if !self.can_use(test) {
            // With only `==`, and no parentheses to negate it in, a variable holds the test.
            let is_done = self.add_local(Variable::new(Type::Bool));
            let end = Expression::int(if step == Add { first + length } else { first - length });
            for list in [&mut statements, &mut body] {
                list.push(
                    self.assign(is_done, Equal.of(Expression::variable(counter), end.clone())),
                );
            }
            condition = Unary::Not.of(Expression::variable(is_done));
        }
        let control = match self.chance(45) {
            true if self.has(DoLoops) => Loop::DoWhile(condition),
            true if self.has(RepeatLoops) => Loop::Repeat(condition),
            _ => Loop::While(condition),
        };
        statements.push(self.statement(Kind::Loop(control, body)));
        statements.extend(self.chance(40).then(|| self.show(Expression::variable(counter))));
        statements
    }

    /// Often a lone call, which is how Do::Block means a loop to be written.
    fn loop_body(&mut self, nesting: u32) -> Body {
        match self.callee(|_| true).filter(|_| self.chance(30)) {
            Some(callee) => self.call(callee),
            None => self.statements(1..=3, nesting),
        }
    }

    /// One of its own, or one that a procedure or an alias may also reach.
    fn counter(&mut self, type_: Type) -> VariableId {
        let shared = self.target(|variable| variable.is_plain(type_));
        shared.filter(|_| self.chance(35)).unwrap_or_else(|| self.add_local(Variable::new(type_)))
    }

    /// Has `make` write the body of a loop whose counter takes these values.
    pub(super) fn counting<Made>(
        &mut self,
        counter: VariableId,
        values: RangeInclusive<i32>,
        make: impl FnOnce(&mut Self) -> Made,
    ) -> Made {
        let outer = self.budget.passes;
        self.budget.passes = outer.saturating_mul(values.clone().count().max(1) as u32);
        let made = self.bounded(counter, values, make);
        self.budget.passes = outer;
        made
    }

    /// Has `make` write statements in which a variable has one of these values.
    pub(super) fn bounded<Made>(
        &mut self,
        variable: VariableId,
        values: RangeInclusive<i32>,
        make: impl FnOnce(&mut Self) -> Made,
    ) -> Made {
        self.counters.push((variable, values));
        let made = make(self);
        self.counters.pop();
        self.forget(variable);
        made
    }

    /// One of `counters` whose range suits, in a hot program.
    pub(super) fn counter_where(
        &mut self,
        suits: impl Fn(&RangeInclusive<i32>) -> bool,
    ) -> Option<(VariableId, RangeInclusive<i32>)> {
        let suited = (0..self.counters.len()).filter(|&at| {
            let (counter, values) = &self.counters[at];
            self.swarm.is_hot
                && self.tree[*counter].element == Type::Int
                && !values.is_empty()
                && suits(values)
        });
        let position = self.pick_any(&Vec::from_iter(suited))?;
        Some(self.counters[position].clone())
    }

    /// Moves a bound into a variable, with the assignment going to `statements`.
    fn held_in_variable(
        &mut self,
        bound: &mut Expression,
        statements: &mut Body,
    ) -> Option<VariableId> {
        let variable = self.target(|variable| variable.is_plain(Type::Int))?;
        let value = std::mem::replace(bound, Expression::variable(variable));
        statements.push(self.assign(variable, value));
        Some(variable)
    }

    /// Perhaps a small change to a variable that the loop was set up from.
    fn small_change(&mut self, variable: Option<VariableId>) -> Option<Statement> {
        let variable = variable.filter(|_| self.chance(65))?;
        let (operator, change) = (self.pick(&[Add, Subtract]), self.random.i32(1..=2));
        Some(self.change(variable.into(), operator, Expression::int(change)))
    }
}
