//! The values that an int may have.

use crate::vm::bytecode::Operator;

/// Both ends are included. They are wider than an int, so that working them out cannot wrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vm) struct Interval {
    pub least: i64,
    pub most: i64,
}

impl Interval {
    pub const ANY: Self = Self { least: i32::MIN as i64, most: i32::MAX as i64 };

    pub fn new(least: impl Into<i64>, most: impl Into<i64>) -> Self {
        Self { least: least.into(), most: most.into() }
    }

    pub fn only(value: i32) -> Self {
        Self::new(value, value)
    }

    pub fn includes(self, other: Self) -> bool {
        self.least <= other.least && other.most <= self.most
    }

    pub fn shifted(self, amount: i64) -> Self {
        Self::new(self.least + amount, self.most + amount)
    }

    /// If the two share no value the code is never reached, and any answer will do.
    pub fn within(self, limit: Self) -> Self {
        let most = self.most.min(limit.most);
        Self::new(self.least.max(limit.least).min(most), most).clamped()
    }

    /// For a result that is known not to have wrapped.
    pub fn clamped(self) -> Self {
        let clamp = |end: i64| end.clamp(Self::ANY.least, Self::ANY.most);
        Self::new(clamp(self.least), clamp(self.most))
    }

    /// For a result that wraps if it does not fit.
    pub fn wrapped(self) -> Self {
        if Self::ANY.includes(self) { self } else { Self::ANY }
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.least.min(other.least), self.most.max(other.most))
    }

    /// Includes `other`. An end that must move for that goes as far as `limit`.
    pub fn widened(self, other: Self, limit: Self) -> Self {
        let far = other.hull(limit);
        Self::new(
            if other.least < self.least { far.least } else { self.least },
            if other.most > self.most { far.most } else { self.most },
        )
    }

    pub fn combined(self, operator: Operator, right: Self) -> Self {
        let at_corners = |apply: fn(i64, i64) -> i64| {
            let corners = [right.least, right.most]
                .map(|right| [self.least, self.most].map(|left| apply(left, right)));
            let corners = corners.as_flattened().iter().map(|&each| Self::new(each, each));
            corners.reduce(Self::hull).unwrap_or(Self::ANY).wrapped()
        };
        match operator {
            Operator::Add => at_corners(|left, right| left + right),
            Operator::Subtract => at_corners(|left, right| left - right),
            Operator::Multiply => at_corners(|left, right| left * right),
            Operator::Divide if right.least > 0 => at_corners(|left, right| left / right),
            Operator::Remainder if right.least > 0 => {
                let largest = right.most - 1;
                Self::new(self.least.clamp(-largest, 0), self.most.clamp(0, largest))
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
