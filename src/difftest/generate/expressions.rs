//! Expressions of each type. `depth` is how many more levels of operators may come.

use super::Generator;
use crate::difftest::sketch::Operator::*;
use crate::difftest::sketch::*;

pub(super) const INT_EDGES: &[i32] = &[
    i32::MAX,
    i32::MAX,
    i32::MAX - 1,
    i32::MIN,
    i32::MIN,
    i32::MIN + 1,
    -1,
    127,
    128,
    -128,
    -129,
    255,
    256,
    32_767,
    32_768,
    46_341,
    65_536,
    1 << 30,
    -(1 << 30),
    2_000_000_000,
    -2_000_000_000,
];
pub(super) const REAL_EDGES: &[f64] = &[
    0.0,
    0.0,
    0.0,
    -0.0,
    -0.0,
    f64::INFINITY,
    f64::NEG_INFINITY,
    0.1,
    0.2,
    0.3,
    1e-7,
    0.0078125,
    0.9999996,
    16_777_217.0,
    1e15,
    1e18,
    f64::INFINITY,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
    f64::NAN,
];
/// Each kind that an optimiser treats apart: units, powers of two, and the rest.
const DIVISORS: &[i32] = &[1, -1, 2, 2, -2, 3, 3, 4, 5, 7, -7, 8, 10, 16, 100, 256];

impl Generator {
    /// A value to store in a variable of this type.
    pub(super) fn value_for(&mut self, scalar: Scalar, depth: u32) -> Expression {
        match scalar {
            Scalar::Real => self.real(depth),
            Scalar::Int => self.integral(depth),
            Scalar::Bool if self.chance(70) => self.comparison_or_logic(depth),
            Scalar::Char if self.chance(45) => {
                self.load(Scalar::Char, depth).unwrap_or_else(|| self.character())
            }
            Scalar::Char if self.chance(35) => self.character(),
            Scalar::Char | Scalar::Bool => self.int(depth),
        }
    }

    /// An operand of int arithmetic, which a char or a bool can be.
    pub(super) fn integral(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..100) {
            0..10 if self.features.chars => {
                self.load(Scalar::Char, depth).unwrap_or_else(|| self.character())
            }
            10..18 if self.features.mixing => self.comparison_or_logic(depth),
            _ => self.int(depth),
        }
    }

    pub(super) fn int(&mut self, depth: u32) -> Expression {
        if depth == 0 || self.chance(25) {
            let counter = self.counter_of(Scalar::Int).filter(|_| self.chance(30));
            let load = counter.map(Expression::variable).or_else(|| self.load(Scalar::Int, depth));
            return load
                .filter(|_| self.chance(70))
                .unwrap_or_else(|| Expression::int(self.int_literal()));
        }
        let left = self.integral(depth - 1);
        match self.random.u32(0..100) {
            0..7 => Unary::Minus.of(left),
            7 => Unary::Plus.of(left),
            8..20 => Divide.of(left, self.divisor()),
            20..25 => {
                let divisor = self.divisor();
                remainder(left, divisor)
            }
            25..28 => self.pick(&Operator::ARITHMETIC[..3]).of(left.clone(), left),
            _ => self
                .pick(&[Add, Add, Add, Subtract, Subtract, Subtract, Multiply, Multiply, Divide])
                .of(left, self.integral(depth - 1)),
        }
    }

    fn divisor(&mut self) -> Expression {
        let is_any = self.features.edges && self.chance(15);
        Expression::int(if is_any { self.pick(INT_EDGES) } else { self.pick(DIVISORS) })
    }

    pub(super) fn real(&mut self, depth: u32) -> Expression {
        if depth == 0 || self.chance(25) {
            let load = self.load(Scalar::Real, depth).filter(|_| self.chance(65));
            return load.unwrap_or_else(|| Expression::real(self.real_literal()));
        }
        let left = self.real(depth - 1);
        match self.random.u32(0..100) {
            0..10 => Unary::Minus.of(left),
            10..20 => Divide.of(left, Expression::real(self.pick(&[2.0, 4.0, 0.5, 1.0, 3.0]))),
            20..25 => self.pick(&Operator::ARITHMETIC).of(left.clone(), left),
            _ => self.pick(&Operator::ARITHMETIC).of(left, self.real(depth - 1)),
        }
    }

    pub(super) fn condition(&mut self, depth: u32) -> Expression {
        match self.features.mixing && self.chance(20) {
            true => self.integral(depth.min(1)),
            false => self.comparison_or_logic(depth),
        }
    }

    /// Of type bool.
    pub(super) fn comparison_or_logic(&mut self, depth: u32) -> Expression {
        let inner = depth.saturating_sub(1);
        match self.random.u32(0..100) {
            0..25 if depth > 0 => {
                self.pick(&Operator::LOGIC).of(self.condition(inner), self.condition(inner))
            }
            25..35 if depth > 0 => Unary::Not.of(self.condition(inner)),
            35..45 if depth > 0 => self.guarded(),
            45..60 => self.load(Scalar::Bool, depth).unwrap_or_else(|| self.comparison(inner)),
            _ => self.comparison(inner),
        }
    }

    fn comparison(&mut self, depth: u32) -> Expression {
        let scalar =
            if self.features.reals && self.chance(35) { Scalar::Real } else { Scalar::Int };
        let left = self.value_for(scalar, depth);
        // Equal sides are what tells `<` from `<=`.
        let right = if self.chance(15) { left.clone() } else { self.value_for(scalar, depth) };
        self.pick(&Operator::COMPARISONS).of(left, right)
    }

    /// A test whose right side would fail just when its left side keeps it from running.
    fn guarded(&mut self) -> Expression {
        let subject = match self
            .variable_where(|variable| variable.scalar == Scalar::Int && !variable.is_array())
        {
            Some(variable) if self.chance(60) => Expression::variable(variable),
            // One that stays at zero.
            _ => Expression::variable(self.add_local(Variable::new(Scalar::Int))),
        };
        let vector =
            self.variable_where(|array| array.sizes.len() == 1 && array.scalar == Scalar::Int);
        let ([safe, failing], risky) = match vector.filter(|_| self.chance(30)) {
            Some(variable) => {
                let indexes = vec![Subtract.of(subject.clone(), Expression::int(1))];
                ([Greater, LessOrEqual], Expression::Load(Place { variable, indexes }))
            }
            None => ([NotEqual, Equal], Divide.of(self.int(0), subject.clone())),
        };
        let risky = self.pick(&Operator::COMPARISONS).of(risky, self.int(0));
        let (guard, logic) = self.pick(&[(safe, And), (failing, Or)]);
        logic.of(guard.of(subject, Expression::int(0)), risky)
    }

    fn load(&mut self, scalar: Scalar, depth: u32) -> Option<Expression> {
        let variable = self.variable_where(|variable| variable.scalar == scalar)?;
        Some(Expression::Load(self.place(variable, depth)))
    }

    pub(super) fn place(&mut self, variable: VariableId, depth: u32) -> Place {
        let sizes = self.models[variable].clone();
        Place { variable, indexes: sizes.into_iter().map(|size| self.index(size, depth)).collect() }
    }

    /// Mostly in range, and in a program that may fail, now and then just outside.
    fn index(&mut self, size: i32, depth: u32) -> Expression {
        if self.features.errors && self.chance(2) {
            let far = self.pick(INT_EDGES);
            return Expression::int(self.pick(&[-1, size, size, far]));
        }
        if let Some(index) = self.counting_index(size).filter(|_| self.chance(85)) {
            return index;
        }
        match self.random.u32(0..100) {
            0..12 if depth > 0 => {
                let any = self.int(depth - 1);
                remainder(Multiply.of(any.clone(), any), Expression::int(size))
            }
            12..18 if depth > 0 => self.int(depth - 1),
            18..24 if self.features.mixing && self.features.chars => Expression::Char(0),
            _ => Expression::int(self.random.i32(0..size)),
        }
    }

    /// A counter, moved or mirrored so that all its values are in range.
    fn counting_index(&mut self, size: i32) -> Option<Expression> {
        let counters =
            self.counters.iter().map(|(id, values)| (*id, *values.start(), *values.end()));
        let fitting: Vec<_> = counters
            .filter(|&(_, low, high)| {
                (-200..200).contains(&low) && (low..low + size).contains(&high)
            })
            .collect();
        let (counter, low, high) = self.pick_any(&fitting)?;
        let slack = i32::from(self.features.errors && self.chance(6));
        let (counter, offsets) =
            (Expression::variable(counter), -low - slack..=size - 1 - high + slack);
        Some(match self.random.i32(offsets.clone()) {
            _ if offsets.contains(&0) && self.chance(40) => counter,
            _ if self.chance(12) => Subtract.of(Expression::int(high), counter),
            0 => counter,
            offset @ ..0 => Subtract.of(counter, Expression::int(-offset)),
            offset => Add.of(counter, Expression::int(offset)),
        })
    }

    fn counter_of(&mut self, scalar: Scalar) -> Option<VariableId> {
        let counters = self.counters.iter().map(|(id, _)| *id);
        self.pick_any(&counters.filter(|&id| self.sketch[id].scalar == scalar).collect::<Vec<_>>())
    }

    pub(super) fn int_literal(&mut self) -> i32 {
        match self.random.u32(0..100) {
            0..20 if self.features.edges => self.pick(INT_EDGES),
            20..32 => self.random.i32(-9..0),
            32..45 => self.random.i32(10..300),
            _ => self.random.i32(0..10),
        }
    }

    pub(super) fn real_literal(&mut self) -> f64 {
        match self.random.u32(0..100) {
            0..35 if self.features.edges => self.pick(REAL_EDGES),
            35..50 if self.dares(100) => f64::from(self.random.i32(1..1000)) / 100.0,
            _ => f64::from(self.random.i32(-8..40)) / 4.0,
        }
    }

    pub(super) fn character(&mut self) -> Expression {
        Expression::Char(self.pick(b"aazzAZ09 ~\"/,\n\0"))
    }
}

/// The language has no `%`, so programs spell it out, and optimisers look for that.
pub(super) fn remainder(dividend: Expression, divisor: Expression) -> Expression {
    Subtract.of(dividend.clone(), Multiply.of(Divide.of(dividend, divisor.clone()), divisor))
}
