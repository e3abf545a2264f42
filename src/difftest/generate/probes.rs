//! Short runs of statements that give one operation extreme operands and show the result.
//!
//! In a long expression an extreme value is usually lost before anything is written.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

impl Generator {
    pub(super) fn probe(&mut self) -> Body {
        let type_ = if self.uses(Reals, 55) { Type::Real } else { Type::Int };
        let (is_int, one) = (type_ == Type::Int, self.probing_value(type_));
        let other = if self.chance(35) { one.clone() } else { self.probing_value(type_) };
        let mut body = Vec::new();
        let [left, right] = [one, other].map(|value| self.opaque_operand(value, &mut body));
        for _ in 0..self.random.u32(2..=4) {
            let (left, right) = (left.clone(), right.clone());
            let result = match self.random.u32(0..100) {
                0..45 => self.operator(&Operator::COMPARISONS).of(left, right),
                45..50 if self.can_use(And) => {
                    Unary::Not.of(self.operator(&Operator::COMPARISONS).of(left, right))
                }
                50..62 if self.has(Minus) => Unary::Minus.of(left),
                62..66 if is_int && self.can_use(Divide) => self.remainder(left, right),
                66..76 if is_int => self.stored(left, &mut body),
                76..82 if is_int && self.has(Mixing) => self.pick(&Operator::LOGIC).of(left, right),
                76..82 if self.can_use(Power) => Power.of(left, right),
                _ => self.arithmetic(type_).of(left, right),
            };
            body.push(self.show(result));
        }
        body
    }

    /// A run-time error: an index just out of range, a null pointer or a division by zero.
    pub(super) fn failure(&mut self) -> Body {
        let mut body = Vec::new();
        let array = self.target(Variable::is_array).filter(|_| self.uses(ComputedIndexes, 70));
        let place = if let Some(array) = array {
            self.bad_element(array, &mut body)
        } else if self.uses(Pointers, 60) {
            let null = self.pointer();
            self.add_local(null).into()
        } else {
            let (dividend, zero) = (self.int(1), self.opaque_operand(Value::Int(0), &mut body));
            let quotient = self.operator(&[Divide, Remainder, Ratio]).of(dividend, zero);
            body.push(self.show(quotient));
            return body;
        };
        let type_ = place.shape(&self.tree).0;
        // If both sides fail, implementations must agree on which does so first.
        let second =
            array.filter(|_| self.chance(30)).map(|array| self.bad_element(array, &mut body));
        let value = match second.filter(|second| second.shape(&self.tree).0 == type_) {
            Some(second) => Expression::Load(second),
            None => self.value_for(type_, 1),
        };
        body.push(match self.chance(50) {
            true => self.show(Expression::Load(place)),
            false => self.statement(Kind::Assign(place, value)),
        });
        body
    }

    fn bad_element(&mut self, array: VariableId, body: &mut Body) -> Place {
        let mut place = self.scalar_in(array, 0);
        let dimension = self.random.u32(0..self.index_limits[array].len() as u32) as usize;
        let outside = Value::Int(self.bad_index(self.index_limits[array][dimension]));
        place.steps[dimension] = Step::Index(self.opaque_operand(outside, body));
        place
    }

    fn probing_value(&mut self, type_: Type) -> Value {
        match (type_, self.uses(Extremes, 85)) {
            (Type::Real, true) => Value::Real(self.extreme_real()),
            (Type::Real, false) => self.literal(type_),
            (_, true) => Value::Int(self.extreme_int()),
            (_, false) => Value::Int(self.random.i32(-20..=20)),
        }
    }

    /// The literal, a variable that holds it, or one that has read it, which nothing can fold.
    pub(super) fn opaque_operand(&mut self, value: Value, body: &mut Body) -> Expression {
        if self.chance(25) {
            return Expression::Literal(value);
        }
        let (type_, variable) = (value.type_(), self.add_local(Variable::new(value.type_())));
        let is_readable = value.real().is_finite() && (type_ == Type::Int || !self.portable);
        body.push(match is_readable && self.uses(Input, 50) && !self.is_quiet() {
            true => self.statement(Kind::Get(type_, variable.into(), Some(value))),
            false => self.assign(variable, Expression::Literal(value)),
        });
        Expression::variable(variable)
    }

    /// Stores an int in a variable of any type that takes one, and gives that variable.
    fn stored(&mut self, value: Expression, body: &mut Body) -> Expression {
        let type_ = match self.scalar() {
            Type::Real if self.has(Widening) => Type::Real,
            Type::Char if self.has(CharsAreInts) => Type::Char,
            Type::Bool if self.has(IntsAsBools) => Type::Bool,
            _ => Type::Int,
        };
        let variable = self.add_local(Variable::new(type_));
        body.push(self.assign(variable, value));
        Expression::variable(variable)
    }
}
