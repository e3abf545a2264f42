//! The values that an int may have.

use crate::vm::bytecode::Operator;

/// Both ends are included. They are wider than an int, so that working them out cannot wrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vm) struct Interval {
    pub min: i64,
    pub max: i64,
}

impl Interval {
    pub const ANY: Self = Self { min: i32::MIN as i64, max: i32::MAX as i64 };

    pub fn new(min: impl Into<i64>, max: impl Into<i64>) -> Self {
        Self { min: min.into(), max: max.into() }
    }

    pub fn only(value: i32) -> Self {
        Self::new(value, value)
    }

    pub fn includes(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    pub fn shifted(self, amount: i64) -> Self {
        Self::new(self.min + amount, self.max + amount)
    }

    /// If the two share no value the code is never reached, and any answer will do.
    pub fn within(self, limit: Self) -> Self {
        let max = self.max.min(limit.max);
        Self::new(self.min.max(limit.min).min(max), max).clamped()
    }

    /// For a result that is known not to have wrapped.
    pub fn clamped(self) -> Self {
        let clamp = |end: i64| end.clamp(Self::ANY.min, Self::ANY.max);
        Self::new(clamp(self.min), clamp(self.max))
    }

    /// For a result that wraps if it does not fit.
    pub fn wrapped(self) -> Self {
        if Self::ANY.includes(self) { self } else { Self::ANY }
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.min.min(other.min), self.max.max(other.max))
    }

    /// Includes `other`. An end that has to move jumps straight to `limit`.
    pub fn widened(self, other: Self, limit: Self) -> Self {
        let far = other.hull(limit);
        Self::new(
            if other.min < self.min { far.min } else { self.min },
            if other.max > self.max { far.max } else { self.max },
        )
    }

    pub fn combined(self, operator: Operator, right: Self) -> Self {
        let at_corners = |apply: fn(i64, i64) -> i64| {
            let corners = [right.min, right.max]
                .map(|right| [self.min, self.max].map(|left| apply(left, right)));
            let corners = corners.as_flattened().iter().map(|&each| Self::new(each, each));
            corners.reduce(Self::hull).unwrap_or(Self::ANY).wrapped()
        };
        match operator {
            Operator::Add => at_corners(|left, right| left + right),
            Operator::Subtract => at_corners(|left, right| left - right),
            Operator::Multiply => at_corners(|left, right| left * right),
            Operator::Divide if right.min > 0 => at_corners(|left, right| left / right),
            Operator::Remainder if right.min > 0 => {
                let largest = right.max - 1;
                Self::new(self.min.clamp(-largest, 0), self.max.clamp(0, largest))
            }
            _ => Self::ANY,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_operation_never_leaves_its_interval() {
        use Operator::{Add, Divide, Multiply, Remainder, Subtract};

        let mut random = fastrand::Rng::with_seed(1);
        let mut operand = || {
            let mut ends = [(); 2].map(|()| random.i32(..) >> random.u32(..32));
            ends.sort_unstable();
            let inside = [ends[0], ends[1], random.i32(ends[0]..=ends[1])][random.usize(..3)];
            (Interval::new(ends[0], ends[1]), inside)
        };
        for operator in [Add, Subtract, Multiply, Divide, Remainder].repeat(5_000) {
            let ((lefts, left), (rights, right)) = (operand(), operand());
            if let Some(result) = operator.apply(left.into(), right.into()) {
                let results = lefts.combined(operator, rights);
                assert!(
                    results.includes(Interval::only(result.int())),
                    "{left} {operator:?} {right}"
                );
            }
        }
    }
}
