//! Comparisons and logic.

use super::Generator;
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
        let left = operand(self);
        // Equal sides are what tells `<` from `<=`.
        let right = if self.chance(15) { left.clone() } else { operand(self) };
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
