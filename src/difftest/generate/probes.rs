//! Short runs of commands that put one operation under strain and show the result.
//!
//! In a long expression an extreme value is usually lost before anything is written.

use super::Generator;
use super::expressions::{INT_EDGES, REAL_EDGES, remainder};
use crate::difftest::sketch::*;

impl Generator {
    pub(super) fn probe(&mut self) -> Body {
        let scalar =
            if self.features.reals && self.chance(55) { Scalar::Real } else { Scalar::Int };
        let one = self.probing_value(scalar);
        let other = if self.chance(35) { one.clone() } else { self.probing_value(scalar) };
        let mut body = Vec::new();
        let [left, right] = [one, other].map(|value| self.operand(value, scalar, &mut body));
        for _ in 0..self.random.u32(2..=4) {
            let (left, right) = (left.clone(), right.clone());
            let result = match self.random.u32(0..100) {
                0..45 => self.pick(&Operator::COMPARISONS).of(left, right),
                45..50 => Unary::Not.of(self.pick(&Operator::COMPARISONS).of(left, right)),
                50..62 => Unary::Minus.of(left),
                62..66 if scalar == Scalar::Int => remainder(left, right),
                66..76 if scalar == Scalar::Int => self.stored(left, &mut body),
                76..82 if scalar == Scalar::Int && self.features.mixing => {
                    self.pick(&Operator::LOGIC).of(left, right)
                }
                _ => self.pick(&Operator::ARITHMETIC).of(left, right),
            };
            body.push(self.show(result));
        }
        body
    }

    /// An access that fails, by as little as can be, after the program has written something.
    pub(super) fn failure(&mut self) -> Body {
        let mut body = Vec::new();
        let Some(variable) = self.target(Variable::is_array).filter(|_| self.chance(70)) else {
            let (dividend, zero) =
                (self.int(1), self.operand(Expression::int(0), Scalar::Int, &mut body));
            body.push(self.show(Operator::Divide.of(dividend, zero)));
            return body;
        };
        let mut place = self.place(variable, 0);
        let dimension = self.random.u32(0..place.indexes.len() as u32) as usize;
        let (size, far) = (self.models[variable][dimension], self.pick(INT_EDGES));
        let outside = Expression::int(self.pick(&[-1, -1, size, size, size, far]));
        place.indexes[dimension] = self.operand(outside, Scalar::Int, &mut body);
        let value = self.value_for(self.sketch[variable].scalar, 1);
        body.push(match self.chance(50) {
            true => self.show(Expression::Load(place)),
            false => self.command(Kind::Assign(place, value)),
        });
        body
    }

    fn probing_value(&mut self, scalar: Scalar) -> Expression {
        match (scalar, self.features.edges && self.chance(85)) {
            (Scalar::Real, true) => Expression::real(self.pick(REAL_EDGES)),
            (Scalar::Real, false) => Expression::real(self.real_literal()),
            (_, true) => Expression::int(self.pick(INT_EDGES)),
            (_, false) => Expression::int(self.random.i32(-20..=20)),
        }
    }

    /// The literal, a variable that holds it, or one that has read it, which nothing can fold.
    fn operand(&mut self, literal: Expression, scalar: Scalar, body: &mut Body) -> Expression {
        if self.chance(25) {
            return literal;
        }
        let variable = self.add_local(Variable::new(scalar));
        let is_read = self.features.input && self.chance(50);
        body.push(match literal {
            Expression::Number(value)
                if is_read
                    && value.real().is_finite()
                    && (scalar == Scalar::Int || !self.features.portable) =>
            {
                self.command(Kind::Get(scalar, variable, Some(value)))
            }
            _ => self.assign(variable, literal),
        });
        Expression::variable(variable)
    }

    /// The value after a stay in a variable of any integral type.
    fn stored(&mut self, value: Expression, body: &mut Body) -> Expression {
        let scalar =
            Some(self.scalar()).filter(|&scalar| scalar != Scalar::Real).unwrap_or(Scalar::Int);
        let variable = self.add_local(Variable::new(scalar));
        body.push(self.assign(variable, value));
        Expression::variable(variable)
    }
}
