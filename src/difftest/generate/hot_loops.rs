//! The loops of a hot program: the main loop, inner loops, sweeps over arrays, and searches.
//!
//! Each has a counter that nothing else changes, so its length is known.

use std::ops::RangeInclusive;

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

/// What a pass of the main loop is expected to cost besides its calls.
const MAIN_PASS_STEPS: u32 = 15;

impl Generator {
    /// Calls each outermost procedure on every pass, among other statements.
    pub(super) fn main_loop(&mut self) -> Body {
        let callees = Vec::from_iter(self.tree.children(MAIN));
        let steps = callees.iter().map(|&callee| self.summaries[callee].steps);
        let affordable = self.budget.affordable(steps.fold(MAIN_PASS_STEPS, u32::saturating_add));
        let length = self.pick(&[16, 32, 50, 64, 100, 200]).min(affordable.max(3));
        self.counted_loop(0..=length as i32 - 1, |this| {
            this.among_live_values(|this| {
                let mut parts = vec![vec![this.random_step()]];
                parts.extend(callees.iter().map(|&callee| this.call(callee)));
                for _ in 0..this.random.u32(0..=2) + if callees.is_empty() { 3 } else { 0 } {
                    let position = this.random.u32(0..=parts.len() as u32) as usize;
                    parts.insert(position, this.statements(1..=1, 2));
                }
                parts.extend(this.uses(Errors, 30).then(|| vec![this.late_failure()]));
                parts.concat()
            })
        })
    }

    /// A run-time error near the highest value of the innermost counter.
    fn late_failure(&mut self) -> Statement {
        let (counter, values) = self.counters.last().cloned().expect("there is a loop");
        let late = Expression::int(values.end() - self.random.i32(0..=2));
        let (condition, failure) = (Equal.of(Expression::variable(counter), late), self.failure());
        self.statement(Kind::If(vec![(condition, failure)], Vec::new()))
    }

    pub(super) fn inner_loop(&mut self, nesting: u32) -> Body {
        let (low, wanted) = (self.pick(&[0, 0, 0, 1, -3]), self.pick(&[3, 5, 8, 20, 60]));
        let high = low + self.budget.loop_length(wanted) - 1;
        self.counted_loop(low..=high, |this| this.statements(1..=3, nesting))
    }

    /// A loop for each dimension. If the array is too large, it visits the start or the end.
    pub(super) fn hot_sweep(&mut self, array: VariableId, dimension: usize, nesting: u32) -> Body {
        let values = self.window(self.index_limits[array][dimension]);
        self.counted_loop(values, |this| {
            let mut body = match dimension + 1 == this.index_limits[array].len() {
                true => vec![this.assignment_to(array)],
                false => this.hot_sweep(array, dimension + 1, nesting),
            };
            body.extend(this.statements(0..=1, nesting.min(1)));
            body
        })
    }

    /// A loop that may end early: by a return if it can have one, or else by a flag or by
    /// moving its counter to the end.
    pub(super) fn search(&mut self, nesting: u32) -> Body {
        let array =
            self.variable_where(|variable| variable.sizes.first().is_some_and(|&size| size > 2));
        let array = array.filter(|_| self.has(ComputedIndexes));
        let size = array.map_or(8, |array| self.index_limits[array][0]);
        let (counter, values) = (self.private_variable(Type::Int), self.window(size));
        let returns = self.may_return() && self.chance(85);
        let found = (!returns && self.can_use(And) && self.chance(60))
            .then(|| self.private_variable(self.flag_type()));
        let (first, last) = (Expression::int(*values.start()), Expression::int(*values.end()));

        let mut body = self.counting(counter, values, |this| {
            let condition = this.search_condition(counter, array);
            let ending = match found {
                _ if returns => this.early_return(nesting + 1),
                Some(found) => vec![this.set_flag(found, true)],
                None => vec![this.assign(counter, last.clone())],
            };
            let mut body = if this.chance(25) { this.statements(1..=1, nesting) } else { vec![] };
            body.push(this.statement(Kind::If(vec![(condition, ending)], Vec::new())));
            body
        });
        if returns {
            return self.loop_between(counter, [first, last], body);
        }
        body.push(self.change(counter.into(), Add, Expression::int(1)));
        let mut condition = LessOrEqual.of(Expression::variable(counter), last);
        let mut statements = vec![self.assign(counter, first)];
        if let Some(found) = found {
            statements.push(self.set_flag(found, false));
            condition = And.of(condition, Unary::Not.of(self.is_set(Expression::variable(found))));
        }
        statements.push(self.statement(Kind::Loop(Loop::While(condition), body)));
        statements.push(match found {
            Some(found) => self.branch_on(Expression::variable(found)),
            None => self.show(Expression::variable(counter)),
        });
        statements
    }

    /// Compares an element, or something else that depends on the counter, with a key.
    fn search_condition(&mut self, counter: VariableId, array: Option<VariableId>) -> Expression {
        let element = array.map(|array| {
            let mut place = self.scalar_in(array, 0);
            place.steps[0] = Step::Index(Expression::variable(counter));
            Expression::Load(place)
        });
        let is_number =
            |value: &Expression| matches!(value.type_(&self.tree), Type::Int | Type::Real);
        let candidate = element.filter(is_number).unwrap_or_else(|| {
            let operand = self.leaf(Type::Int, 0);
            self.pick(&[Add, Multiply]).of(Expression::variable(counter), operand)
        });
        let type_ = candidate.type_(&self.tree);
        let key =
            self.variable_where(|variable| variable.is_plain(type_)).filter(|_| self.chance(70));
        let key = key.map_or_else(|| self.leaf(type_, 0), Expression::variable);
        self.operator(&Operator::COMPARISONS).of(candidate, key)
    }

    /// As many of the indexes below `size` as the budget allows.
    fn window(&mut self, size: i32) -> RangeInclusive<i32> {
        let length = self.budget.loop_length(size);
        if self.chance(50) { 0..=length - 1 } else { size - length..=size - 1 }
    }

    /// Counts through `values`, or through those on one side of an outer counter.
    pub(super) fn counted_loop(
        &mut self,
        values: RangeInclusive<i32>,
        pass: impl FnOnce(&mut Self) -> Body,
    ) -> Body {
        let (counter, mut statements) = (self.private_variable(Type::Int), Vec::new());
        let mut bounds = [*values.start(), *values.end()].map(Expression::int);
        let end = usize::from(self.chance(65));
        let within = |outer: &RangeInclusive<i32>| {
            values.contains(outer.start()) && values.contains(outer.end())
        };
        match (self.random.u32(0..100), self.counter_where(within)) {
            (0..40, Some((outer, _))) => {
                let step = Expression::int(self.pick(&[0, 1, 1]));
                bounds[end] = [Add, Subtract][end].of(Expression::variable(outer), step);
            }
            (70.., _) => {
                let value = Value::Int(*[values.start(), values.end()][end]);
                bounds[end] = self.opaque_operand(value, &mut statements);
            }
            _ => {}
        }
        let body = self.counting(counter, values, pass);
        statements.extend(self.loop_between(counter, bounds, body));
        statements
    }

    /// Any of the language's loops, up or down. Both bounds are included.
    fn loop_between(
        &mut self,
        counter: VariableId,
        bounds: [Expression; 2],
        mut body: Body,
    ) -> Body {
        if self.uses(DoLoops, 50) {
            return vec![self.varying_between(counter, bounds, body)];
        }
        let [low, high] = bounds;
        if let Expression::Literal(Value::Int(last)) = high
            && self.uses(ForLoops, 50)
        {
            let control = Loop::For { counter: counter.into(), first: low, last };
            return vec![self.statement(Kind::Loop(control, body))];
        }
        let (first, test, last, step) = match self.random.u32(0..100) {
            0..45 => match high {
                Expression::Literal(Value::Int(last)) => {
                    (low, Less, Expression::int(last + 1), Add)
                }
                _ => (low, Less, Add.of(high, Expression::int(1)), Add),
            },
            45..75 => (low, LessOrEqual, high, Add),
            _ => (high, GreaterOrEqual, low, Subtract),
        };
        body.push(self.change(counter.into(), step, Expression::int(1)));
        let condition = test.of(Expression::variable(counter), last);
        let control = match self.uses(RepeatLoops, 25) {
            true => Loop::Repeat(condition),
            false => Loop::While(condition),
        };
        vec![self.assign(counter, first), self.statement(Kind::Loop(control, body))]
    }
}
