//! Chooses an idiom for a hot program, and writes those that are not loops.

use super::Generator;
use super::swarm::{Bias, Idiom};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

impl Generator {
    /// `None` if an ordinary statement is to be drawn instead.
    pub(super) fn idiom(&mut self, nesting: u32) -> Option<Body> {
        if !self.swarm.is_hot || !self.chance(self.swarm.idiom_percent) {
            return None;
        }
        Some(match self.pick_any(&self.swarm.idioms.clone())? {
            Idiom::InnerLoop => self.inner_loop(nesting.checked_sub(1)?),
            Idiom::Sweep => {
                let array = self.target(Variable::is_array).filter(|_| self.has(ComputedIndexes));
                self.hot_sweep(array?, 0, nesting.checked_sub(1)?)
            }
            Idiom::Search => self.search(nesting.checked_sub(1)?),
            Idiom::EarlyReturn if self.may_return() => vec![self.conditional_return(nesting)],
            Idiom::EarlyReturn => return None,
            Idiom::Selection => vec![self.selection()?],
            Idiom::BoundedIndex => self.bounded_index(nesting.checked_sub(1)?),
            Idiom::Swap => self.swap()?,
            Idiom::RandomStep => vec![self.random_step()],
        })
    }

    /// Steps a linear congruential generator, which gives hot code values with no pattern.
    pub(super) fn random_step(&mut self) -> Statement {
        let state = self.random_state.expect("a hot program has one");
        let factor = Expression::int(self.pick(&[1_103_515_245, 1_664_525, 69_069]));
        let product = Multiply.of(Expression::variable(state), factor);
        self.assign(state, Add.of(product, Expression::int(12_345)))
    }

    /// One arm of an `if`.
    pub(super) fn arm(&mut self, nesting: u32) -> Body {
        if self.hot_chance(3) {
            return Vec::new();
        }
        if self.leans_to(Bias::ShortArms, 75) {
            let variable =
                self.target(|variable| variable.is_plain(Type::Int)).filter(|_| self.chance(75));
            if let Some(target) =
                variable.map(Place::from).or_else(|| self.target_of((Type::Int, &[])))
            {
                return vec![self.short_assignment(target)];
            }
        }
        self.statements(1..=2, nesting)
    }

    /// With one operator at most.
    fn short_assignment(&mut self, target: Place) -> Statement {
        let type_ = target.shape(&self.tree).0;
        let (operator, operand) = match self.random.u32(0..100) {
            0..35 if type_ == Type::Int => (self.pick(&[Add, Add, Subtract]), Expression::int(1)),
            35..70 if type_ == Type::Int => (self.arithmetic(type_), self.leaf(type_, 0)),
            _ => {
                let value = self.value_for(type_, 0);
                return self.assignment_of(target, value);
            }
        };
        self.change(target, operator, operand)
    }

    /// An `if` that only chooses a value for one place, such as the larger of two.
    fn selection(&mut self) -> Option<Statement> {
        let variable = self.target(|_| true)?;
        let target = self.scalar_in(variable, 1);
        let type_ = target.shape(&self.tree).0;
        if matches!(type_, Type::Int | Type::Real) && self.chance(35) {
            let (other, operator) = (self.operand_of(type_, 1), self.pick(&Operator::COMPARISONS));
            let condition = operator.of(other.clone(), Expression::Load(target.clone()));
            let replacement = vec![self.statement(Kind::Assign(target, other))];
            return Some(self.statement(Kind::If(vec![(condition, replacement)], Vec::new())));
        }
        let (condition, taken) = (self.condition(1), vec![self.short_assignment(target.clone())]);
        let otherwise = Vec::from_iter(self.chance(65).then(|| self.short_assignment(target)));
        Some(self.statement(Kind::If(vec![(condition, taken)], otherwise)))
    }

    /// Brings a value into the range of an array's indexes, in one of the usual ways, for
    /// the statements that follow. A compiler may then leave out their checks.
    fn bounded_index(&mut self, nesting: u32) -> Body {
        let array = self.variable_where(Variable::is_array);
        let size = array.and_then(|array| self.index_limits[array].last().copied()).unwrap_or(6);
        let (index, int) = (self.private_variable(Type::Int), Expression::int);
        let current = Expression::variable(index);
        // In a program that may fail, the bound is sometimes wrong by one.
        let limit = size + i32::from(self.uses(Errors, 30));
        let (is_low, is_high) =
            (Less.of(current.clone(), int(0)), GreaterOrEqual.of(current.clone(), int(limit)));
        let method = self.random.u32(0..4);
        let start = match (method, self.int(1)) {
            (0, _) => Add.of(current.clone(), int(1)),
            (1, any) => self.remainder(any, int(limit)),
            (_, any) => self.remainder(any, int(2 * size + 1)),
        };
        let mut statements = vec![self.assign(index, start)];
        let mut body = self.bounded(index, 0..=size - 1, |this| {
            let mut body = Vec::new();
            if let Some(array) = array {
                let element = Expression::Load(this.scalar_in(array, 0));
                body.push(this.show(element));
            }
            body.extend(this.statements(1..=2, nesting));
            body
        });
        let corrections = match method {
            0 => vec![(is_high, int(0))],
            1 => vec![(is_low, Add.of(current, int(size)))],
            2 => vec![(is_low, int(0)), (is_high, int(size - 1))],
            _ => {
                for outside in [is_high, is_low] {
                    body = vec![self.statement(Kind::If(vec![(outside, Vec::new())], body))];
                }
                Vec::new()
            }
        };
        for (condition, value) in corrections {
            let correction = vec![self.assign(index, value)];
            statements.push(self.statement(Kind::If(vec![(condition, correction)], Vec::new())));
        }
        [statements, body].concat()
    }

    /// Exchanges two places, which may be the same one.
    fn swap(&mut self) -> Option<Body> {
        let variable = self.target(|_| true)?;
        let one = self.scalar_in(variable, 1);
        let type_ = one.shape(&self.tree).0;
        let (other, saved) = (self.target_of((type_, &[]))?, self.private_variable(type_));
        Some(vec![
            self.assign(saved, Expression::Load(one.clone())),
            self.statement(Kind::Assign(one, Expression::Load(other.clone()))),
            self.statement(Kind::Assign(other, Expression::variable(saved))),
        ])
    }

    /// Under register pressure, surrounds what `make` writes with many values that are
    /// computed before it and used after it.
    pub(super) fn among_live_values(&mut self, make: impl FnOnce(&mut Self) -> Body) -> Body {
        if !self.leans_to(Bias::RegisterPressure, 40) {
            return make(self);
        }
        let (count, are_global) = (self.pick(&[12, 20, 36, 52]), self.chance(40));
        let (mut before, mut previous) = (Vec::new(), self.leaf(Type::Int, 0));
        let mut sum = Expression::int(0);
        for number in 1..=count {
            let variable = match are_global {
                true => self.add_private_global(Variable::new(Type::Int)),
                false => self.add_local(Variable::new(Type::Int)),
            };
            let value = match self.pick(&[Add, Subtract, Divide]) {
                Divide => Divide.of(previous, Expression::int(2)),
                operator => operator.of(previous, Expression::int(number)),
            };
            before.push(self.assign(variable, value));
            previous = Expression::variable(variable);
            sum = Add.of(sum, previous.clone());
        }
        [before, make(self), vec![self.show(sum)]].concat()
    }
}
