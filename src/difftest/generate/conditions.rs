//! Comparisons and logic.

use super::Generator;
use super::swarm::Bias;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

impl Generator {
    pub(super) fn condition(&mut self, depth: u32) -> Expression {
        if self.uses(Mixing, 20) {
            self.operand_of(Type::Int, depth.min(1))
        } else {
            self.truth(depth)
        }
    }

    /// Of type bool.
    pub(super) fn truth(&mut self, depth: u32) -> Expression {
        if self.leans_to(Bias::CounterTests, 45) {
            return self.counter_test();
        }
        let (inner, has_logic) = (self.inner(depth), depth > 0 && self.can_use(And));
        match self.random.u32(0..100) {
            0..25 if has_logic => {
                self.pick(&Operator::LOGIC).of(self.truth_operand(inner), self.truth_operand(inner))
            }
            25..35 if has_logic => Unary::Not.of(self.truth_operand(inner)),
            35..45
                if has_logic
                    && self.tree.profile.short_circuits
                    && self.may(Question::SkippedOperand) =>
            {
                self.guarded()
            }
            45..60 if self.has(Bools) => self.leaf(Type::Bool, depth),
            _ => self.comparison(inner),
        }
    }

    /// Compares arithmetic on counters with about a value that it takes. That value is often
    /// at an end of its range, so the branch is rare, and a wrong range gives a wrong answer.
    fn counter_test(&mut self) -> Expression {
        let depth = self.pick(&[0, 0, 1, 1, 2]);
        let (subject, value) = self.sampled_expression(depth);
        if self.chance(12) {
            let divisor = if self.chance(70) { self.divisor() } else { self.leaf(Type::Int, 0) };
            let multiple = Multiply.of(Divide.of(subject.clone(), divisor.clone()), divisor);
            return self.pick(&Operator::EQUALITY).of(multiple, subject);
        }
        let mut sides =
            [subject, Expression::int(value.wrapping_add(self.pick(&[-1, 0, 0, 0, 1])))];
        sides.rotate_left(usize::from(self.chance(25)));
        Expression::Binary(self.pick(&Operator::COMPARISONS), sides.into())
    }

    /// Arithmetic on counters and constants, with its value at one point of their ranges.
    fn sampled_expression(&mut self, depth: u32) -> (Expression, i32) {
        if depth == 0 {
            let (counter, values) = self.counter_where(|_| true).expect("a hot program has one");
            let (low, high) = (i64::from(*values.start()), i64::from(*values.end()));
            let value = low + (high - low) * self.pick(&[0, 0, 5, 50, 50, 80, 95, 100, 100]) / 100;
            return (Expression::variable(counter), value as i32);
        }
        let (left, one) = self.sampled_expression(depth - 1);
        let constant = self.pick(&[2, 2, 3, 4, 7, 8, 16, 1000, -1, -3]);
        let (right, other) = match self.chance(30) {
            true => self.sampled_expression(0),
            false => (Expression::int(constant), constant),
        };
        match self.random.u32(0..100) {
            0..35 if other != 0 => (self.remainder(left, right), one.wrapping_rem(other)),
            35..55 if other != 0 => (Divide.of(left, right), one.wrapping_div(other)),
            55..70 => (Multiply.of(left, right), one.wrapping_mul(other)),
            70..85 => (Subtract.of(right, left), other.wrapping_sub(one)),
            _ => (Add.of(left, right), one.wrapping_add(other)),
        }
    }

    fn truth_operand(&mut self, depth: u32) -> Expression {
        if self.has(NestedOperators) { self.condition(depth) } else { self.leaf(Type::Bool, 0) }
    }

    fn comparison(&mut self, depth: u32) -> Expression {
        // Where a bool can be an int, the operands of ints already take in bools.
        let type_ = Some(self.scalar())
            .filter(|&type_| self.may(Question::Comparison(type_)))
            .filter(|&type_| type_ != Type::Bool || !self.has(IntsAsBools))
            .unwrap_or(Type::Int);
        let operand = |this: &mut Self| match type_ {
            Type::Bool if depth == 0 || this.chance(50) => this.leaf(type_, depth),
            Type::Real if this.uses(MixedOperands, 15) => this.int(depth),
            _ => this.operand_of(type_, depth),
        };
        let mut left = operand(self);
        // Equal sides are what tells `<` from `<=`.
        let right = if self.chance(15) { left.clone() } else { operand(self) };
        // But in hot code a branch that always goes one way is wasted.
        let is_constant = left == right
            || [&left, &right].iter().all(|side| matches!(side, Expression::Literal(_)));
        if is_constant && type_ == Type::Int && self.hot_chance(85) {
            left = self.sampled_expression(1).0;
        }
        let is_ordered = !matches!(type_, Type::Bool | Type::Text);
        self.operator(if is_ordered { &Operator::COMPARISONS } else { &Operator::EQUALITY })
            .of(left, right)
    }

    /// A test whose right side would fail just when its left side keeps it from running.
    fn guarded(&mut self) -> Expression {
        let subject = self
            .variable_where(|variable| variable.is_plain(Type::Int))
            .filter(|_| self.chance(60));
        // A new one stays at zero.
        let subject = Expression::variable(
            subject.unwrap_or_else(|| self.add_local(Variable::new(Type::Int))),
        );
        let vector =
            self.variable_where(|array| array.sizes.len() == 1 && array.element == Type::Int);
        let ([safe, failing], risky) = match vector.filter(|_| self.chance(30)) {
            Some(vector) => {
                let index = Step::Index(Subtract.of(subject.clone(), Expression::int(1)));
                ([Greater, LessOrEqual], Expression::Load(Place::from(vector).then(index)))
            }
            None => ([NotEqual, Equal], Divide.of(self.int(0), subject.clone())),
        };
        let risky = self.pick(&Operator::COMPARISONS).of(risky, self.int(0));
        let (guard, logic) = self.pick(&[(safe, And), (failing, Or)]);
        logic.of(guard.of(subject, Expression::int(0)), risky)
    }
}
