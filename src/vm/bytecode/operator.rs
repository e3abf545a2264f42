//! Arithmetic and comparison, for the executor and for folding constants.

use super::Cell;
use crate::runtime::real_power;

/// On ints, which wrap, unless the name says real.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Truncates. Fails on a zero divisor.
    Divide,
    /// Has the dividend's sign. Fails on a zero divisor.
    Remainder,
    /// Fails on a negative exponent.
    Power,
    AddReal,
    SubtractReal,
    MultiplyReal,
    DivideReal,
    /// Fails on a zero divisor.
    CheckedDivideReal,
    PowerReal,
}

/// On ints, unless the name says real. Reals need the `Not` forms because of NaN.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) enum Test {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    EqualReal,
    NotEqualReal,
    LessReal,
    NotLessReal,
    LessOrEqualReal,
    NotLessOrEqualReal,
}

impl Operator {
    /// `None` if it fails.
    #[inline(always)]
    pub fn apply(self, left: Cell, right: Cell) -> Option<Cell> {
        Some(match self {
            Self::Add => left.int().wrapping_add(right.int()).into(),
            Self::Subtract => left.int().wrapping_sub(right.int()).into(),
            Self::Multiply => left.int().wrapping_mul(right.int()).into(),
            Self::Divide | Self::Remainder if right.int() == 0 => return None,
            Self::Divide => left.int().wrapping_div(right.int()).into(),
            Self::Remainder => left.int().wrapping_rem(right.int()).into(),
            // How a sign is made to alternate, and with the largest exponents.
            Self::Power if left.int() == -1 && right.int() >= 0 => {
                (1 - (right.int() & 1) * 2).into()
            }
            Self::Power => left.int().wrapping_pow(right.int().try_into().ok()?).into(),
            Self::AddReal => (left.real() + right.real()).into(),
            Self::SubtractReal => (left.real() - right.real()).into(),
            Self::MultiplyReal => (left.real() * right.real()).into(),
            Self::CheckedDivideReal if right.real() == 0.0 => return None,
            Self::DivideReal | Self::CheckedDivideReal => (left.real() / right.real()).into(),
            Self::PowerReal => real_power(left.real(), right.real()).into(),
        })
    }

    #[inline]
    pub fn is_real(self) -> bool {
        use Operator::*;
        matches!(
            self,
            AddReal | SubtractReal | MultiplyReal | DivideReal | CheckedDivideReal | PowerReal
        )
    }

    /// The multiplication of the same type.
    #[inline]
    pub fn multiplication(self) -> Self {
        if self.is_real() { Self::MultiplyReal } else { Self::Multiply }
    }

    pub fn can_fail(self) -> bool {
        matches!(self, Self::Divide | Self::Remainder | Self::Power | Self::CheckedDivideReal)
    }

    pub fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Multiply | Self::AddReal | Self::MultiplyReal)
    }
}

impl Test {
    #[inline(always)]
    pub fn holds(self, left: Cell, right: Cell) -> bool {
        let less = left.real() < right.real();
        let less_or_equal = left.real() <= right.real();
        match self {
            Self::Equal => left.int() == right.int(),
            Self::NotEqual => left.int() != right.int(),
            Self::Less => left.int() < right.int(),
            Self::LessOrEqual => left.int() <= right.int(),
            Self::EqualReal => left.real() == right.real(),
            Self::NotEqualReal => left.real() != right.real(),
            Self::LessReal => less,
            Self::NotLessReal => !less,
            Self::LessOrEqualReal => less_or_equal,
            Self::NotLessOrEqualReal => !less_or_equal,
        }
    }

    #[cfg(feature = "native")]
    pub fn is_real(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual | Self::Less | Self::LessOrEqual)
    }

    /// The test, and its operands, that holds just when this one does not.
    pub fn negated<Operand>(self, left: Operand, right: Operand) -> (Self, Operand, Operand) {
        match self {
            Self::Equal => (Self::NotEqual, left, right),
            Self::NotEqual => (Self::Equal, left, right),
            Self::Less => (Self::LessOrEqual, right, left),
            Self::LessOrEqual => (Self::Less, right, left),
            Self::EqualReal => (Self::NotEqualReal, left, right),
            Self::NotEqualReal => (Self::EqualReal, left, right),
            Self::LessReal => (Self::NotLessReal, left, right),
            Self::NotLessReal => (Self::LessReal, left, right),
            Self::LessOrEqualReal => (Self::NotLessOrEqualReal, left, right),
            Self::NotLessOrEqualReal => (Self::LessOrEqualReal, left, right),
        }
    }
}
