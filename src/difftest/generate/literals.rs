//! Literals: mostly small, and in some programs extreme.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::*;

const INT_EXTREMES: &[i32] = &[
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
const REAL_EXTREMES: &[f64] =
    &[0.0, 0.0, 0.0, 0.1, 0.2, 0.3, 1e-7, 0.0078125, 0.9999996, 16_777_217.0, 1e15, 1e18];
/// These can be written only with a sign, or a division by zero that is no error.
const SPECIAL_REALS: &[f64] = &[-0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];

impl Generator {
    pub(super) fn literal(&mut self, type_: Type) -> Value {
        match type_ {
            Type::Real => Value::Real(self.real_literal()),
            Type::Char if self.has(CharsAreInts) => Value::Char(self.pick(b"aazzAZ09 ~\"/,\n\0")),
            Type::Char => Value::Char(self.pick(b"aazzAZ09")),
            Type::Bool => Value::Bool(self.chance(50)),
            Type::Text if self.non_portable_chance(15) => Value::Text("ação".into()),
            Type::Text => {
                Value::Text(self.pick(&["", "a", "a", "A", "ab", "b", "a b", "1, 2"]).into())
            }
            _ => Value::Int(self.int_literal()),
        }
    }

    /// As a declaration takes one: with no sign and no operator.
    pub(super) fn unsigned_literal(&mut self, type_: Type) -> Value {
        match type_ {
            Type::Int => Value::Int(self.int_literal().saturating_abs()),
            Type::Real => Value::Real(self.finite_real().abs()),
            _ => self.literal(type_),
        }
    }

    fn int_literal(&mut self) -> i32 {
        match self.random.u32(0..100) {
            0..20 if self.has(Extremes) => self.extreme_int(),
            20..32 if self.may(Question::NegativeInt) => self.random.i32(-9..0),
            32..45 => self.random.i32(10..300),
            _ => self.random.i32(0..10),
        }
    }

    fn real_literal(&mut self) -> f64 {
        match self.random.u32(0..100) {
            0..35 if self.has(Extremes) => self.extreme_real(),
            35..50 if self.non_portable_chance(100) => f64::from(self.random.i32(1..1000)) / 100.0,
            _ => f64::from(self.random.i32(-8..40)) / 4.0,
        }
    }

    pub(super) fn finite_real(&mut self) -> f64 {
        Some(self.real_literal()).filter(|value| value.is_finite()).unwrap_or(2.5)
    }

    pub(super) fn extreme_int(&mut self) -> i32 {
        self.pick(INT_EXTREMES)
    }

    pub(super) fn extreme_real(&mut self) -> f64 {
        let choices = if self.uses(Minus, 45) { SPECIAL_REALS } else { REAL_EXTREMES };
        self.pick(choices)
    }
}
