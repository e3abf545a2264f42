//! Expressions of each type. `depth` is how many more levels of operators may come.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

/// Each kind that an optimiser treats apart: units, powers of two, and the rest.
const DIVISORS: &[i32] = &[1, -1, 2, 2, -2, 3, 3, 4, 5, 7, -7, 8, 10, 16, 100, 256];

impl Generator {
    /// A value to store in a variable of this type, which may have to be converted.
    pub(super) fn value_for(&mut self, type_: Type, depth: u32) -> Expression {
        match type_ {
            Type::Real if self.uses(Widening, 15) => self.int(depth),
            Type::Char if self.uses(CharsAreInts, 35) => self.int(depth),
            Type::Bool if self.uses(IntsAsBools, 30) => self.int(depth),
            _ => self.operand_of(type_, depth),
        }
    }

    /// Of this type, or for an int of any type that int arithmetic takes.
    pub(super) fn operand_of(&mut self, type_: Type, depth: u32) -> Expression {
        self.recent_expression(type_).unwrap_or_else(|| {
            let operand = self.new_operand(type_, depth);
            self.remember(operand)
        })
    }

    fn new_operand(&mut self, type_: Type, depth: u32) -> Expression {
        match type_ {
            Type::Int if self.has(Chars) && self.uses(CharsAreInts, 10) => {
                self.leaf(Type::Char, depth)
            }
            Type::Int if self.uses(Mixing, 8) => self.truth(depth),
            Type::Int => self.int(depth),
            Type::Real => self.real(depth),
            Type::Bool => self.truth(depth),
            Type::Text if depth > 0 && self.can_use(Concatenate) && self.chance(60) => {
                let inner = self.inner(depth);
                Concatenate.of(self.operand_of(type_, inner), self.operand_of(type_, inner))
            }
            Type::Char | Type::Text => self.leaf(type_, depth),
            Type::Struct(_) => self
                .whole((type_, &[]))
                .unwrap_or_else(|| Expression::variable(self.add_local(Variable::new(type_)))),
        }
    }

    /// An array or a struct.
    pub(super) fn whole(&mut self, shape: Shape) -> Option<Expression> {
        let call = (shape.1.is_empty() && self.chance(35)).then(|| self.call_giving(shape.0));
        call.flatten().or_else(|| self.place_of(shape, 1).map(Expression::Load))
    }

    /// The depth of an operand.
    pub(super) fn inner(&self, depth: u32) -> u32 {
        if self.has(NestedOperators) { depth.saturating_sub(1) } else { 0 }
    }

    /// A call, a place or a literal.
    pub(super) fn leaf(&mut self, type_: Type, depth: u32) -> Expression {
        let counters = self.counters.iter().map(|(id, _)| *id);
        let counters: Vec<_> = counters.filter(|&id| self.tree[id].element == type_).collect();
        let found = match self.random.u32(0..100) {
            0..15 => self.call_giving(type_),
            15..35 => self.pick_any(&counters).map(Expression::variable),
            35..72 => None,
            _ => return Expression::Literal(self.literal(type_)),
        };
        let found = found.or_else(|| self.place_of((type_, &[]), depth).map(Expression::Load));
        let leaf = found.unwrap_or_else(|| Expression::Literal(self.literal(type_)));
        self.remember(leaf)
    }

    pub(super) fn int(&mut self, depth: u32) -> Expression {
        if depth == 0 || self.chance(25) {
            return self.leaf(Type::Int, depth);
        }
        let inner = self.inner(depth);
        let left = self.operand_of(Type::Int, inner);
        match self.random.u32(0..100) {
            0..7 if self.has(Minus) => Unary::Minus.of(left),
            7 if self.has(Plus) => Unary::Plus.of(left),
            8..20 if self.can_use(Divide) => Divide.of(left, self.divisor()),
            20..25 if self.can_use(Divide) && self.has(NestedOperators) => {
                let divisor = self.divisor();
                self.remainder(left, divisor)
            }
            25..28 => self.operator(&[Add, Subtract, Multiply]).of(left.clone(), left),
            28..35 if self.can_use(Power) => Power.of(left, self.exponent(inner)),
            _ => self
                .operator(&[
                    Add, Add, Add, Subtract, Subtract, Subtract, Multiply, Multiply, Divide,
                    Remainder,
                ])
                .of(left, self.operand_of(Type::Int, inner)),
        }
    }

    fn real(&mut self, depth: u32) -> Expression {
        if depth == 0 || self.chance(25) {
            return self.leaf(Type::Real, depth);
        }
        let inner = self.inner(depth);
        let left = self.real(inner);
        let operator = self.arithmetic(Type::Real);
        match self.random.u32(0..100) {
            0..10 if self.has(Minus) => Unary::Minus.of(left),
            10..20 => self
                .real_division()
                .of(left, Expression::real(self.pick(&[2.0, 4.0, 0.5, 1.0, 3.0]))),
            20..25 => operator.of(left.clone(), left),
            25..33 if self.has(MixedOperands) => operator.of(left, self.int(inner)),
            33..40 if self.has(MixedOperands) => operator.of(self.int(inner), left),
            40..50 if self.can_use(Ratio) => Ratio.of(self.int(inner), self.divisor()),
            50..55 if self.can_use(Power) => Power.of(left, self.exponent(inner)),
            _ => operator.of(left, self.real(inner)),
        }
    }

    /// One of the four operations, for operands of this type.
    pub(super) fn arithmetic(&mut self, type_: Type) -> Operator {
        let division = if type_ == Type::Real { self.real_division() } else { Divide };
        self.operator(&[Add, Subtract, Multiply, division])
    }

    fn real_division(&self) -> Operator {
        if self.can_use(Ratio) { Ratio } else { Divide }
    }

    pub(super) fn divisor(&mut self) -> Expression {
        Expression::int(if self.uses(Extremes, 15) {
            self.extreme_int()
        } else {
            self.pick(DIVISORS)
        })
    }

    fn exponent(&mut self, depth: u32) -> Expression {
        if self.chance(30) { self.int(depth) } else { Expression::int(self.random.i32(0..=4)) }
    }

    /// Where there is no operator for it programs spell it out, and optimisers look for that.
    pub(super) fn remainder(&self, dividend: Expression, divisor: Expression) -> Expression {
        if self.can_use(Remainder) {
            return Remainder.of(dividend, divisor);
        }
        Subtract.of(dividend.clone(), Multiply.of(Divide.of(dividend, divisor.clone()), divisor))
    }
}
